--> (2 , false)
-- Each of the merged lambdas takes its parameter from its own arrow.
f : (Int -> Int) & (Bool -> Bool) = (\n -> n + 1) , (\b -> b == false);
f (1 , true)
