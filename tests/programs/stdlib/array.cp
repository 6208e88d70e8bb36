--> []
open array;
open check;

none : [Int] = [];
xs = [3; 1; 4; 1; 5];
odd (n : Int) = n % 2 == 1;
minus (a : Int) (b : Int) = a - b;

checks [
  is (generate 3 (\i -> i * i)) [0; 1; 4]; is (generate @Int (-1) (\i -> i)) [];
  is (range (-1) 2) [-1; 0; 1]; is (range 2 2) []; is (range 3 2) [];
  is (replicate 2 "é") ["é"; "é"]; is (replicate 0 1) [];
  is [length xs; length none; last xs] [5; 0; 5]; is (isEmpty none) true; is (isEmpty xs) false;
  is (slice 1 3 xs) [1; 4]; is (slice (-9) 99 xs) xs; is (slice 3 1 xs) []; is (slice 0 1 none) [];
  is (take 2 xs) [3; 1]; is (take 9 xs) xs; is (drop 3 xs) [1; 5]; is (drop (-1) xs) xs;
  is [foldl minus 0 [1; 2; 3]; foldr minus 0 [1; 2; 3]] [-6; 2];
  is [foldl minus 7 none; foldr minus 7 none; sum xs; sum none] [7; 7; 14; 0];
  is (map @Int @String (\n -> toString n) [1; 2]) ["1"; "2"];
  is (map (\s -> s ++ "!") ["a"]) ["a!"]; is (map (minus 1) none) [];
  is (mapIndexed minus xs) [-3; 0; -2; 2; -1];
  is (zipWith minus xs [1; 1]) [2; 0]; is (zipWith minus [1] xs) [-2];
  is (filter odd xs) [3; 1; 1; 5]; is (filter odd none) [];
  is (flatMap (\n -> range 0 n) [2; 0; 1]) [0; 1; 0]; is (concat [[1]; none; [2; 3]]) [1; 2; 3];
  is (reverse xs) [5; 1; 4; 1; 3]; is (reverse none) [];
  is (find (\n -> n > 3) xs) 4; is (find odd none) ();
  is (findIndex (\n -> n == 1) xs) 1; is (findIndex odd [2]) ();
  is (any odd xs) true; is (any odd none) false; is (all odd xs) false; is (all odd none) true;
  is (count odd xs) 4; is (takeWhile odd xs) [3; 1]; is (dropWhile odd xs) [4; 1; 5];
  is (map (\n -> binarySearch (\x -> x >= n) [1; 3; 3; 5]) [0; 3; 4; 6]) [0; 1; 3; 4];
  is (binarySearch odd none) 0;

  -- What is not needed is not computed.
  is (map (\n -> 6 / n) [0; 2] !! 1) 3;
  is (reverse [1; undefined] !! 1) 1;
  is (foldr (\n (rest : Int) -> if odd n then n else rest) undefined xs) 3;
]
