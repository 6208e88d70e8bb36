--> "fg"
-- One side gives parts of two type variables, and one variable takes parts of two sides.

log = ref "";
f (n : Int) = log := !log ++ "f" >> { a = n; b = n };
g (n : Int) = log := !log ++ "g" >> { c = n };
h (n : Int) = log := !log ++ "h" >> { d = n };
lib = { first A (B * A) (x : Int -> A & B) = (x : Int -> A) };
let result = lib.first @{ a : Int; c : Int } @{ b : Int; d : Int } (f , g , h) 1 in !log
