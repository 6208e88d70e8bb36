--> 9
-- Parameters without types take those of the function that has their name.
type Sig<E> = { Lit : Int -> E };
scale (n : Int) = n;
scale n = 3 * n;
family = trait [self : Sig<{ eval : Int }>] => { (Lit n).eval = scale n };
(new (new family).Lit 3).eval
