--| Fails: division by zero
-- The second division needs no check, so it must not be moved in front of the first.
open array;

go (i : Int) (xs : [Int]) (sum : Int) : Int =
  if i == 5 then sum else let !first = i % #xs in go (i + 1) xs (sum + first + xs !! (7 % #xs));

sum (map (\n -> go 0 (range 0 (2 - n)) 0) (range 0 3))
