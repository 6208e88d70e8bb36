--> "20 21 21 7 8 19"
-- An array that a loop built is extended twice, and all three stay as they should be.
build (i : Int) (xs : [Int]) : [Int] = if i == 20 then xs else build (i + 1) (xs ++ [i]);
both (xs : [Int]) =
  let a = xs ++ [7] in let b = xs ++ [8] in
  toString (#xs) ++ " " ++ toString (#a) ++ " " ++ toString (#b) ++ " " ++
  toString (a !! 20) ++ " " ++ toString (b !! 20) ++ " " ++ toString (xs !! (#xs - 1));
both (build 0 [])
