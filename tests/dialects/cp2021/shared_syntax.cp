--> "3.5 2 5 <Pair> 4"
-- What it has in common with SEDEL, but a whole number has no point.
n = 1;
n = n + 1;
r = { p = 1, q = 2; count (k : Int) : Int = if k == 0 then 0 else 1 + count (k - 1) };
(7 / n).toString ++ " " ++ (r \ { p : Int }).q.toString ++ " " ++ 25.sqrt.toString ++ " " ++
  (() ,, ()).toString ++ " " ++ (r.count 4).toString
