--> 4
-- `Inner<E>` passes both halves of the sort on, also to the left of an arrow.
type Inner<E> = { Lit : Int -> E };
type Outer<E> = { run : Inner<E> -> Int };
type Val = { val : Int };
outer : Outer<{ extra : Int } => Val> = { run (inner : Inner<{ extra : Int } => Val>) = 4 };
outer.run { Lit n = trait => { val = n } }
