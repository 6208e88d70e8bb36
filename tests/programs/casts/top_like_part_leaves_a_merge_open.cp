--> "g 2"
-- A cast adds a top-like part to merged functions, and the next cast still drops one of them.
log = ref "";
f (n : Int) = log := !log ++ "f" >> { a = n };
g (n : Int) = log := !log ++ "g" >> { b = n };
wide : Int -> { a : Int; b : Int; t : Top } = f , g;
let r = (wide : Int -> { b : Int }) 2 in !log ++ " " ++ toString r.b
