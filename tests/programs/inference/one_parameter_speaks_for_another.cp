--> [1; 3]
-- A lambda that states the type of one parameter determines another of the same type variable.
open heap;

byCost = emptyHeap (\(a : { cost : Int }) b -> a.cost - b.cost);
jobs = toArray (pushAll [{ cost = 3 }; { cost = 1 }] byCost);
[(jobs !! 0).cost; (jobs !! 1).cost]
