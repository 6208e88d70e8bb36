--> 1274224152
-- The spectral norm of an infinite matrix, in billionths, by ten rounds of the power method.
open array;
open math;

size = 2200;

entry (i : Int) (j : Int) = 1.0 / toDouble ((i + j) * (i + j + 1) / 2 + i + 1);

sumOver (term : Int -> Double) = foldl (\total i -> total + term i) 0.0 (range 0 size);
dot (u : [Double]) (v : [Double]) = sumOver (\i -> u !! i * v !! i);

times (v : [Double]) = generate size (\i -> sumOver (\j -> entry i j * v !! j));
timesTransposed (v : [Double]) = generate size (\i -> sumOver (\j -> entry j i * v !! j));
step (v : [Double]) = timesTransposed (times v);

power (rounds : Int) (u : [Double]) : Double =
  let v = step u in
  let next = step v in
  if rounds == 1 then sqrt (dot next v / dot v v) else power (rounds - 1) next;

round (power 10 (replicate size 1.0) * 1e9)
