--> "fg|f|g"
-- Functions that one cast has joined under a single arrow can still be dropped by the next.
log = ref "";
f (n : Int) = log := !log ++ "f" >> { a = n };
g (n : Int) = log := !log ++ "g" >> { b = n };
pick (n : Int) (k : Int -> { a : Int; b : Int }) : Int -> { a : Int; b : Int } =
  if n == 0 then k else pick (n - 1) k;
both = pick 3 (f , g);
let x = both 1 in log := !log ++ "|" >>
let y = (both : Int -> { a : Int }) 2 in log := !log ++ "|" >>
let z = (both : Int -> { b : Int }) 3 in !log
