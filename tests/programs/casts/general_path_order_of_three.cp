--> "fhg"
-- A function that generic code merges between two others runs between them.

log = ref "";
f (n : Int) = log := !log ++ "f" >> n;
g (n : Int) = log := !log ++ "g" >> true;
h (n : Int) = log := !log ++ "h" >> "s";
lib = { mix A (B * A) (C * A & B) (a : A) (b : B) (c : C) = a , c , b };
let x = lib.mix @(Int -> Int) @(Int -> Bool) @(Int -> String) f g h 1 in !log
