--> "g"
-- A cast in generic code does not glue together the functions behind a type variable.

log = ref "";
f (n : Int) = log := !log ++ "f" >> n;
g (n : Int) = log := !log ++ "g" >> true;
widen A (h : Int -> A) : Int & String -> A = h;

let unused = (widen @(Int & Bool) (f , g) : Int & String -> Bool) (1 , "") in !log
