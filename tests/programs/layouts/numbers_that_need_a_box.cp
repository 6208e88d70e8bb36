--> [9223372036854775807; -4611686018427387905; 1e-200; 1e+200]
-- Numbers that do not fit beside the tag of a thunk pass through lazy places and generic code.
late A (n : Int) (x : A) : [A] = if n == 0 then [x; undefined] else late @A (n - 1) x;
through (f : forall A. Int -> A -> [A]) =
  [f @Int 2 9223372036854775807 !! 0; f @Int 1 (-4611686018427387905) !! 0;
   f @Double 2 1e-200 !! 0; f @Double 0 1e200 !! 0] : [Int | Double];
through ([late] !! 0)
