--> 31
-- After a cast has converted the union that one merged function takes, the other function can
-- still be called without it.

first (u : Int | Bool | String) = "unused";
second (n : Double) = if n > 0.0 then 31 else 0;
both : (Int | Bool -> String) & (Double -> Int) = first , second;

(both : Double -> Int) 1.0
