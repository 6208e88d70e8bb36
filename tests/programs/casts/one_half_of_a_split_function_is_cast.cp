--> "x"
-- A second cast changes one half of a split function and not the other, and it still runs once.
log = ref "";
f (x : Int) = (log := !log ++ "x" >> \(y : Int) -> y) , { c = 8 };
split = f : (Int -> Int -> Int) & (Int -> { c : Int });
let r = (split : Int -> { c : Int } & (Int -> Int | Bool)) 1 in !log
