--> 500500000
-- A method and a cell that live inside their object keep it alive through many collections.
interface Counter { add : Int -> Int; read : () -> Int; count : Ref Int };
counter (start : Int) : Counter = let cell = ref start in
  { add n = cell := !cell + n >> !cell; read _ = !cell; count = cell };
methods (i : Int) (all : [() -> Int]) : [() -> Int] =
  if i > 1000 then all else let c = counter (i * 1000) in methods (i + 1) (all ++ [c.read]);
kept = methods 1 [];
last = ref (counter 0);
churn (n : Int) : () = if n == 0 then () else last := counter ((!last).add 1) >> (!last).count := 0 >> churn (n - 1);
sum (i : Int) : Int = if i == #kept then 0 else (kept !! i) () + sum (i + 1);
churn 1000000 >> sum 0
