--> "4 is 4"
-- The methods of an interface may come from several patterns.
interface Exp { eval : Int; show : String };
type Sig<E> = { Lit : Int -> E };
family = trait implements Sig<Exp> => { (Lit n).eval = n; (Lit k).show = toString k };
open new family in let e : Exp = Lit 4 in e.show ++ " is " ++ toString e.eval
