--> ([1; 2] , 2)
-- An empty start takes the type that the function gives, or the one that is expected.
fold2 A B (f : B -> A -> B) (z : B) (x : A) (y : A) = f (f z x) y;
last : Int | () = fold2 (\found x -> if x > 1 then x else found) () 1 2;
fold2 (\all x -> all ++ [x]) [] 1 2 , last
