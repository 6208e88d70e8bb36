--> []
-- A cell is one cell, in however many arrays, fields and functions it is kept.
open array;
open check;

twice = let cell = ref 1 in [cell; cell];
first = [ref 1];
longer = first ++ [ref 2];
both = let a = [ref 1] in { left = a; all = a ++ a };
whole = newArray 4 "";
part = drop 2 whole;
setter (n : Int) = let cell = [ref n; ref 0] !! 0 in { put = \(x : Int) -> cell := x; get = \(_ : ()) -> !cell };
setters = map setter (range 0 300);
early (n : Int) (cells : [Ref Int]) : Int =
  if n == 0 then !(cells !! 0)
  else let cell = cells !! 0 in let before = !cell in let more = cells ++ [ref n] in cell := before + 1 >> early (n - 1) more;

checks [
  twice !! 0 := 5 >> is !(twice !! 1) 5;
  longer !! 0 := 6 >> is !(first !! 0) 6;
  both.all !! 1 := 7 >> is [!(both.left !! 0); !(both.all !! 0)] [7; 7];
  set 1 "x" part >> is (freeze whole) [""; ""; ""; "x"];
  (setters !! 0).put 1000 >> is (sum (map (\s -> s.get ()) setters)) 45850;
  is (early 100 [ref 0]) 100;
]
