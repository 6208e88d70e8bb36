--> "3 5 1"
-- A name that something else has, be it a library or a self type, never means a later definition.
open array;
type Pair = { entry : Entry Int Int };
type Entry = { other : Pair };
a (xs : [Int]) = length xs + later 0;
b = trait [self : { later : Int }] => { c = later };
later (n : Int) : Int = n;
length (n : Int) : Int = 0;
p : Pair = { entry = { key = 1; value = 2 } };
"\(a [1; 2; 3]) \((new b , trait => { later = 5 }).c) \(p.entry.key)"
