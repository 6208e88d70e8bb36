--> [3; 3]
-- What one branch gives does not count in the other.
type Sig<E> = { A : E; B : E };
t (flag : Bool) = trait implements Sig<{ n : Int }> => if flag then { (A).n = 1; _.n = 2 } else { _.n = 3 };
open new t false in [A.n; B.n]
