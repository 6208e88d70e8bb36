--> [5; 6; 7; 0]
-- A method given across a merge, by a plain field, or by another trait's value gets no default.
type Sig<E> = { A : E; B : E; C : E; D : E };
seven = trait => { n = 7 };
t = trait implements Sig<{ n : Int }> => { C = seven; _.n = 0 } , { (A).n = 5; B = trait => { n = 6 } };
open new t in [A.n; B.n; C.n; D.n]
