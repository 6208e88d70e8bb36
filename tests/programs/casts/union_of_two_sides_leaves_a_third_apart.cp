--> "h!"
-- One cast puts the results of two merged functions into a union, and the next keeps only a third.
log = ref "";
f (n : Int) = log := !log ++ "f" >> { a = n };
g (n : Int) = log := !log ++ "g" >> { b = n };
h (n : Int) = log := !log ++ "h" >> "!";
all : Int -> ({ a : Int; b : Int } | ()) & String = f , g , h;
let last = (all : Int -> String) 1 in !log ++ last
