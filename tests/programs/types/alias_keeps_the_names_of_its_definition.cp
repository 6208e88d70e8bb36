--> 1
-- A type variable at the place of use captures nothing in the alias's body.
type Number = Int;
type Box A = { item : A; size : Number };
size Number (box : Box Number) = box.size + 0;
size @Bool { item = true; size = 1 }
