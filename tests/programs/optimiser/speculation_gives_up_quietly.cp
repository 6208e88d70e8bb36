--> 1275
-- Elements that would fail, loop or take long are tried early, and nothing comes of it.
spin (n : Int) : Int = if n < 0 then 0 else spin (n + 1);
sum (n : Int) : Int = if n == 0 then 0 else n + sum (n - 1);
rows (i : Int) (xs : [Int]) : [[Int]] =
  if i > 50 then [] else [[xs !! i; 100 / (i % 2); spin i; sum (i * i * i); i]] ++ rows (i + 1) xs;
total (all : [[Int]]) (i : Int) : Int = if i == #all then 0 else all !! i !! 4 + total all (i + 1);
total (rows 0 [1; 2]) 0
