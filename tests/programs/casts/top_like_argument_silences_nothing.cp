--> "ab a"
-- A function whose result is a type variable runs, or is dropped, whatever the variable stands for.

log = ref "";
both A (B * A) (a : A) (b : B) =
  let f = (\(n : Int) -> log := !log ++ "a" >> a) , (\(n : Int) -> log := !log ++ "b" >> b) in
  let all = f 1 in
  log := !log ++ " " >> let one = (f : Int -> A) 1 in !log;
both @Top @Top {} {}
