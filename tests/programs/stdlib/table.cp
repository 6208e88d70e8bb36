--> []
open array;
open table;
open check;

sorted (ns : [Int]) = sort (\a b -> a < b) ns;

ages : Table String Int = stringTable ();
squares = intTable @Int ();
-- Every key has the same hash, and keys are equal modulo 10.
crowded = newTable @Int @String (\_ -> -1) (\a b -> a % 10 == b % 10);

checks [
  is (size ages) 0; is (lookup "" ages) (); is (keys ages) []; remove "al" ages >> is (size ages) 0;
  insert "é\NUL" 1 ages >> insert "é" 2 ages >> insert "é" 3 ages >> is (size ages) 2;
  is (lookup "é" ages) 3; is (contains "é\NUL" ages) true; is (contains "" ages) false;
  update "é" 10 (\n -> n + 1) ages >> update "" 10 (\n -> n + 1) ages >> is (sorted (values ages)) [1; 4; 11];
  let old = entries ages in insert "" 0 ages >> is (sorted (map (\e -> e.value) old)) [1; 4; 11];
  is (size (stringTable @Int ())) 0;

  forEach (\n -> insert n (n * n) squares) (range (-500) 500) >> is (size squares) 1000;
  forEach (\n -> remove n squares) (range (-500) 0) >> is (sorted (keys squares)) (range 0 500);
  is (values squares) (map (\n -> n * n) (keys squares));

  forEach (\n -> insert n (toString n) crowded) (range 0 25) >> is (size crowded) 10;
  remove 14 crowded >> is (sorted (keys crowded)) [0; 1; 2; 3; 5; 6; 7; 8; 9];
  is (lookup 33 crowded) "23";
]
