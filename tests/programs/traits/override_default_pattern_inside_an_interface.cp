--> 7
-- A default pattern overrides the constructors of a folded parent.
interface Family { Lit : Int -> Trait<{ eval : Int }>; size : Int };
parent = trait implements Family => { (Lit n).eval = n; size = 1 };
family : Family = new trait implements Family inherits parent => { override _.eval = 7 };
(new family.Lit 1).eval
