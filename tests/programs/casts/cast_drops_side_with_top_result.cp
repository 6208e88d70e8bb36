--> 0
-- The result keeps its type, but the cast drops the side that a type argument has made top-like.
runs = ref 0;
f = (/\(X * Bool). \(x : X) -> true) , (/\(X * Bool). \(x : X) -> runs := !runs + 1 >> x);
g : forall (X * Bool). X -> Bool & X = f;
result = (g @Top : Int -> Bool & Top) 1;
!runs
