--> []
-- An array that holds the contents of its cells still behaves as an array of cells.
open array;
open check;

bump (cell : Ref Int) = cell := !cell + 1;
fresh (_ : ()) = [ref 1; ref 2];
flags = newArray 20 false;
small = [ref 0; ref 255];
wide = [ref 0; ref 0];
negative = [ref 0; ref 0];
grid = generate 3 (\_ -> newArray 4 0.5);
names = thaw ["a"; "b"];
counted (n : Int) (cells : [Ref Int]) : [Ref Int] = if n == 0 then cells else counted (n - 1) (cells ++ [ref n]);

checks [
  let a = fresh () in let b = fresh () in bump (a !! 0) >> is [!(a !! 0); !(b !! 0)] [2; 1];
  let a = fresh () in is (a !! 0 == a !! 0 && a !! 0 != a !! 1 && a !! 0 != fresh () !! 0) true;
  let a = fresh () in let other = ref 7 in
    forEach (\i -> bump (if i < 2 then a !! i else other)) [0; 2; 2] >> is [!(a !! 0); !other] [2; 9];
  forEach (\i -> flags !! (3 * i) := i > 1) (range 0 7) >> is (count (\i -> !(flags !! i)) (range 0 20)) 5;
  small !! 0 := !(small !! 1) >> is !(small !! 0) 255;
  wide !! 0 := 256 >> is !(wide !! 0) 256;
  negative !! 1 := !(negative !! 0) - 1 >> is !(negative !! 1) (-1);
  grid !! 1 !! 2 := 2.0 >> is (!(grid !! 1 !! 2) + !(grid !! 0 !! 2)) 2.5;
  swap 0 1 names >> set 0 (get 0 names ++ "c") names >> is (freeze names) ["bc"; "a"];
  let cells = counted 200000 [] in is [#cells; !(cells !! 0); !(cells !! 199999)] [200000; 200000; 1];
]
