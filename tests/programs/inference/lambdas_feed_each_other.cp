--> "1a"
-- Each lambda is elaborated once its parameter is known, whatever the order of the arguments.
compose A B C (g : B -> C) (f : A -> B) (x : A) = g (f x);
compose (\y -> y ++ "a") (\x -> toString x) 1
