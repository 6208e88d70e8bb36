--> [2; 2]
-- It replaces the inherited constructors that have the method.
type Sig<E> = { A : E; B : E };
base = trait implements Sig<{ n : Int }> => { _.n = 1 };
derived = trait implements Sig<{ n : Int }> inherits base => { override _.n = 2 };
open new derived in [A.n; B.n]
