--> 135000450000
-- Passing a long array of records at a narrower type does not copy it each time.
make (n : Int) (all : [{ x : Int; y : Int }]) : [{ x : Int; y : Int }] =
  if n == 0 then all else make (n - 1) (all ++ [{ x = n; y = n * 2 }]);
get (all : [{ y : Int }]) (i : Int) : Int = if i < 0 then get all (i + #all) else (all !! i).y;
all = make 300000 [];
loop (i : Int) (sum : Int) : Int = if i == #all then sum else loop (i + 1) (sum + get all i + (all !! i).x);
loop 0 0
