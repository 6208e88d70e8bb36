--> [true; false; false; true; true; false; true; false; false]
-- Recursive types, supertypes, cells, folding, and members that hold the same.
type List = () | { head : Int; tail : List };
upTo (n : Int) : List = if n == 0 then () else { head = n; tail = upTo (n - 1) };
right A B (b : B) : A | B = b;
r = ref 1;
[upTo 20000 == upTo 20000; upTo 3 == upTo 2; upTo 1 == (); { a = 1; b = 2 } == { a = 1 };
 { r } == { r }; { r } == { r = ref 1 }; upTo 1 == { head = 1; tail = () }; [0.0 / 0.0] == [0.0 / 0.0];
 right @{ a : Int } @{ a : Int; b : Int } { a = 1; b = 2 } == ({ a = 1 } : { a : Int } | { a : Int; b : Int })]
