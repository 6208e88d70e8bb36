--| Fails: out of bounds
-- An element that could not be fetched early still fails when it is needed.
copy (xs : [Int]) (i : Int) : [Int] = if i > #xs then [] else [xs !! i] ++ copy xs (i + 1);
sum (xs : [Int]) (i : Int) : Int = if i == #xs then 0 else xs !! i + sum xs (i + 1);
sum (copy [1; 2; 3] 0) 0
