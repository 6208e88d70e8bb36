--> 4950
-- The loop reads its accumulator after appending to it, so the append may not change it.
go (i : Int) (xs : [Int]) (sum : Int) : Int =
  if i == 100 then sum
  else let longer = [i] ++ xs in if #longer > 0 then go (i + 1) longer (sum + #xs) else 0;
go 0 [] 0
