--> ["a!"; "b!"]
-- The array gives A, which gives the lambda its parameter, which gives B.
pair A B (f : A -> B) (xs : [A]) = [f (xs !! 0); f (xs !! 1)];
pair (\s -> s ++ "!") ["a"; "b"]
