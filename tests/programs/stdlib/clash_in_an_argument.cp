--> "5 1.5 2 b"
-- `int` and `string` only come along, but their names win where the other arguments call for them.
open array;
open math;
open doc;

join " " [
  toString (foldl max 0 [1; 5]); toString (foldl max 0.0 [1.5]);
  toString (sum (map length ["a"; "b"])); map (drop 1) ["ab"] !! 0;
]
