--| Fails: index 3 is out of bounds for an array of length 3
open array;

total (n : Int) =
  let xs = generate n (\i -> i * i) in
  letrec go (i : Int) (sum : Int) : Int = if i > n then sum else go (i + 1) (sum + xs !! i) in
  go 0 0;

sum (map total (range 3 5))
