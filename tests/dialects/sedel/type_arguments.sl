--> 10.0
-- A type argument has no `@`, and runs as far as it can. A bracket is a term if it can be one.
same A (x : A) = x;
main = same Int 1 + same Int & Bool (2 ,, true) + (same { a : Int } { a : Int = 3 }).a +
  (same (Int -> Int) (\x -> x)) 4
