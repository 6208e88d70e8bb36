--> 1
-- A member that is top-like only by a type argument is kept, and generic code may call it.
c = ref 0;
k X (x : X) (n:Int) = c := !c + 1 >> x;
ap X (u : Int | (Int -> X)) = switch u as f case Int => 0 case Int -> X => let r = f 1 in 1;
d = ap @Top (k @Top {});
!c
