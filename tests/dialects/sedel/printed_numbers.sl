--> "0.1 5.0e-2 9999999.0 1.0e7 1.2345e21 -1.5e-7 -0.0 Infinity -Infinity NaN"
-- Numbers print as Haskell shows them.
show (x : Double) = x.toString ++ " ";
main = show 0.1 ++ show 0.05 ++ show 9999999 ++ show 1e7 ++ show 1.2345e21 ++ show (0 - 1.5e-7) ++
  show (0 * (0 - 1)) ++ show (1 / 0) ++ show (0 - 1 / 0) ++ (0 / 0).toString
