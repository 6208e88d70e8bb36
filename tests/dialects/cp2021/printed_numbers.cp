--> "0 -3 100000000 1000000000000000000000 0.5 1.25e-2 1.23456785e7 <List>"
-- Numbers that are not whole print as Haskell shows them.
show A (x : A) = x.toString ++ " ";
show @Int 0 ++ show @Int (0 - 3) ++ show @Int 1e8 ++ show @Int 1e21 ++ show @Int 0.5 ++
  show @Int 0.0125 ++ show @Int 12345678.5 ++ (list @Int 1 (\i -> i)).toString
