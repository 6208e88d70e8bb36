--> []
-- An array that holds the contents of its cells still behaves as an array of cells.
open array;
open check;

-- A literal is taken apart where the compiler knows the index.
zero = !(ref 0);
one = zero + 1;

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
  let a = fresh () in let b = fresh () in bump (a !! zero) >> is [!(a !! zero); !(b !! zero)] [2; 1];
  let a = fresh () in is (a !! zero == a !! zero && a !! zero != a !! one && a !! zero != fresh () !! zero) true;
  let a = fresh () in let other = ref 0 in
    forEach (\i -> (if i < 2 then a !! i else other) := i + 5) [0; 2] >> is [!(a !! zero); !other] [5; 7];
  forEach (\i -> flags !! (3 * i) := i > 1) (range 0 7) >> is (count (\i -> !(flags !! i)) (range 0 20)) 5;
  small !! zero := !(small !! one) >> is !(small !! zero) 255;
  wide !! zero := 256 >> is !(wide !! zero) 256;
  negative !! one := !(negative !! zero) - 1 >> is !(negative !! one) (-1);
  grid !! one !! 2 := 2.0 >> is (!(grid !! one !! 2) + !(grid !! zero !! 2)) 2.5;
  swap 0 1 names >> set 0 (get 0 names ++ "c") names >> is (freeze names) ["bc"; "a"];
  let cells = counted 200000 [] in is [#cells; !(cells !! zero); !(cells !! 199999)] [200000; 200000; 1];
]
