--> 0
-- Generic code takes only the part that a cast made up, so the function behind the other does not run.
runs = ref 0;
counted A (f : Int -> A) : A = runs := !runs >> f 0;
unused = counted @Top (\(n : Int) -> n);
lib = { first (X * Int -> Bool) (f : X & (Int -> Bool)) = f : X };
result = counted @Top (lib.first @(Int -> Top) (\(n : Int) -> runs := !runs + 1 >> ({} , true)));
!runs
