--> "4 6 0,1,3,6 0,2,2,3 2 8 1"
-- Lists and their built-in functions.
four (xs : List Int) =
  (xs !! 0).toString ++ "," ++ (xs !! 1).toString ++ "," ++ (xs !! 2).toString ++ "," ++ (xs !! 3).toString;
upTo (n : Int) = list @Int n (\i -> i);
xs = upTo 4;
functions : List Int -> Int = list @(Int -> Int) 1 (\i -> \(x : Int) -> x + 1);
(length xs).toString ++ " " ++ (sum xs).toString ++ " " ++ four scanl xs ++ " " ++
  four (lzw @Int (\a b -> a + b) (upTo 2) xs) ++ " " ++ (xs !! 2.9).toString ++ " " ++
  (length (xs ++ xs)).toString ++ " " ++ ((functions !! 0) 0).toString
