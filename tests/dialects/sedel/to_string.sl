--> "2.0 \"a\" true () <Pair> <Lambda> 1.0"
-- `.toString` gives the printed form of any value.
main = 2.toString ++ " " ++ "a".toString ++ " " ++ true.toString ++ " " ++ ().toString ++ " " ++
  (1 ,, true).toString ++ " " ++ (\(x : Int) -> x).toString ++ " " ++ { a = { b = 1 } }.toString
