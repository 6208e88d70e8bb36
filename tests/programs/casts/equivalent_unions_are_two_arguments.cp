--> 2
-- The halves of a function get different members, so each runs.
runs = ref 0;
f (x : Double | Int) = runs := !runs + 1 >> (true , "a");
halves = f : (Int | Double -> Bool) & (Double | Int -> String);
result = halves (7 , 0.5);
!runs
