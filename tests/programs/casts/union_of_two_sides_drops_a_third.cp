--> "fg 3"
-- A cast puts the results of two merged functions into one union, and drops a third function that
-- was merged with one of them earlier.
log = ref "";
f (n : Int) = log := !log ++ "f" >> { a = n };
g (n : Int) = log := !log ++ "g" >> { b = n * 2 };
h (s : String) = log := !log ++ "h" >> s ++ "!";
later = g , h;
both : Int -> { a : Int; b : Int } | () = f , later;
switch both 1 as r case () => "" case { a : Int; b : Int } => !log ++ " " ++ toString (r.a + r.b)
