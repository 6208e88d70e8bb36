--> []
-- A cell is one cell, in however many arrays, fields and functions it is kept.
open array;
open check;

zero = !(ref 0);
twice = let cell = ref 1 in [cell; cell];
first = [ref 1];
longer = first ++ [ref 2];
both = let a = [ref 1] in { left = a; all = a ++ a };
whole = newArray 4 "";
part = drop 2 whole;
setter (n : Int) = let cell = [ref n; ref 0] !! zero in { put = \(x : Int) -> cell := x; get = \(_ : ()) -> !cell };
setters = map setter (range 0 300);
early (n : Int) (cells : [Ref Int]) : Int =
  if n == 0 then !(cells !! zero)
  else let cell = cells !! zero in let before = !cell in let more = cells ++ [ref n] in cell := before + 1 >> early (n - 1) more;

checks [
  twice !! zero := 5 >> is !(twice !! (zero + 1)) 5;
  longer !! zero := 6 >> is !(first !! zero) 6;
  both.all !! (zero + 1) := 7 >> is [!(both.left !! zero); !(both.all !! zero)] [7; 7];
  set 1 "x" part >> is (freeze whole) [""; ""; ""; "x"];
  (setters !! zero).put 1000 >> is (sum (map (\s -> s.get ()) setters)) 45850;
  is (early 100 [ref 0]) 100;
]
