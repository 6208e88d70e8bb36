--> [1; 2]
-- A member is told from an earlier one that is above it.
right A B (b : B) : A | B = b;
f (x : { a : Int } | { a : Int; b : Int }) = switch x case { b } => b case { a } => a;
[f { a = 1 }; f (right @{ a : Int } @{ a : Int; b : Int } { a = 1; b = 2 })]
