--> [40; 40; 40; 40]
-- Each array is made from the one before, and has an element that must not be computed.
open array;

endless (n : Int) : Int = 1 + endless (n + 1);
wasteful (n : Int) (xs : [Int]) : Int = if #xs == 0 then 0 else wasteful (n + 1) (range 0 (n % 9 + 1));

run (bad : [Int] -> Int) =
  let step (old : [Int]) = generate 3 (\i -> if i == 2 then bad old else old !! (1 - i) + 1) in
  letrec go (k : Int) (xs : [Int]) : [Int] = if k == 0 then xs else go (k - 1) (step xs) in
  go 40 [0; 0; 0] !! 0;

map run [\(xs : [Int]) -> xs !! 9; \(xs : [Int]) -> endless 0; \(xs : [Int]) -> wasteful 0 xs;
         \(xs : [Int]) -> letrec x : Int = x + 1 in x]
