--> 1
-- Both halves get the member `Top`, so they are one call. The first three definitions give `Top` a slot.
t = ref 0;
twice A (f : Int -> A) : A = t := !t >> f 0;
u = twice @Top (\(n : Int) -> n);
r = ((\(x : Top | Int) -> t := !t + 1 >> (1 , true)) : (Top -> Int) & (Int -> Bool)) (3 : Top & Int);
!t
