--> 1
-- The halves of a function name the variable of their parameter differently, and are still one call.
runs = ref 0;
f (g : forall X. X -> X) = runs := !runs + 1 >> (1 , "a");
halves = f : ((forall X. X -> X) -> Int) & ((forall Y. Y -> Y) -> String);
result = halves (/\Z. \(z : Z) -> z);
!runs
