--> 1
-- One half gets its argument by way of a union that is dropped again, so both halves are one call.
runs = ref 0;
f (n : Int) = runs := !runs + 1 >> (n , "a");
g = f : (Int -> Int) & (Int & (Bool | ()) -> String);
h = g : (Int -> Int) & (Int & Bool -> String);
result = h (1 , true);
!runs
