--> "own given given own"
-- Generic code tells A from Int in A | Int, even if A is Int or a union that holds it.
which A (v : A | Int) = switch v case Int => "own" case A => "given";
own A = which @A 1;
given A (x : A) = which @A x;
general (f : forall A. A -> String) = f @(Int | Bool) 2;
own @Int ++ " " ++ given @Int 1 ++ " " ++ general given ++ " " ++ own @(Bool | Int)
