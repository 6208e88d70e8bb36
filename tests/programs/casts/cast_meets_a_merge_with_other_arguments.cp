--> "2 true"
-- A cast gets a case for each merge with its source's layout, also one that it can never be given,
-- whose sides take other arguments.

count (n : Int) (xs : [Int]) = #xs;
same (n : Int) (b : Bool) = b;
one (n : Int) (b : Bool) = 1;
empty (n : Int) (xs : [Int]) = #xs == 0;
narrowed : Int -> [Int & String] -> Int = count , same;

toString (narrowed 0 [1 , "a"; 2 , "b"]) ++ " " ++ toString ((one , empty) 0 (false , ([] : [Int])) : Bool)
