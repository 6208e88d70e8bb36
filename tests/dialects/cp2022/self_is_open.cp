--> 1234
-- The fields of a self hide outer names, if its type is stated or a signature gives it.
type Sig<E> = { Node : E };
a = 9;
stated = new trait [self : { a : Int }] => { a = 1; b = a };
family = new trait implements Sig<{ a : Int } => { b : Int }> => { (Node).b = a };
annotated (a : Int) : Trait<{ a : Int }> = trait => { a = a };
named (a : Int) = new trait [self] implements { a : Int; b : Int } => { a = 9; b = a };
stated.b * 1000 + (family.Node ^ { a = 2; b = 0 }).b * 100 + (new annotated 3).a * 10 + (named 4).b
