--> 3
-- `extends` is `&`.
type Eval = { eval : Int };
type Small<E> = { Lit : Int -> E };
type Big<E> extends Small<E> = { Succ : E -> E };
big = trait implements Big<Eval> => { (Lit n).eval = n; (Succ e).eval = e.eval + 1 };
open new big in (new Succ (new Lit 2)).eval
