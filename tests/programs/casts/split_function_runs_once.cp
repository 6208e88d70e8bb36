--> "ab ab abab"
-- The halves of one function run it once when they are applied together, also under a label and
-- curried. Two fields that hold the same function are two functions.

log = ref "";
f (x : Int) = log := !log ++ "a" >> \(y : Int) -> log := !log ++ "b" >> (x , true);
type Left = Int -> Int -> Int;
type Right = Int -> Int -> Bool;
plain : Left & Right = f;
labelled : { m : Left } & { m : Right } = { m = f };
apart : { p : Left; q : Right } = { p = f; q = f };
take (_ : Int & Bool) = let seen = !log in log := "" >> seen;

take (plain 1 2) ++ " " ++ take (labelled.m 1 2) ++ " " ++ take (apart.p 1 2 , apart.q 1 2)
