--> []
open stream;
open check;

none : Stream Int = emptyStream @Int;
naturals = countFrom 0;
first (count : Int) (s : Stream Int) = toArray (take count s);
fibonacci : Stream Int = cons 0 (cons 1 (zipWith (\a b -> a + b) fibonacci fibonacci.tail));
seen = ref "";

checks [
  is none.isEmpty true; is (toArray none) []; is (cons @Int 1 undefined).head 1;
  is (first 4 (iterate (\n -> n * 2) 1)) [1; 2; 4; 8];
  is (drop 90 fibonacci).head 2880067194370816120;
  is (first 9 (fromArray [1; 2])) [1; 2]; is (first (-1) naturals) [];
  is (first 3 (append (fromArray [7]) naturals)) [7; 0; 1];
  is (first 5 (cycle [1; 2])) [1; 2; 1; 2; 1]; is (first 5 (cycle @Int [])) [];
  is (toArray (take 2 (map (\n -> toString n) naturals))) ["0"; "1"];
  is (first 2 (filter (\n -> n % 50000 == 1) naturals)) [1; 50001];
  is (first 4 (flatMap (\n -> take n naturals) naturals)) [0; 0; 1; 0];
  is (toArray (zipWith (\a b -> a - b) naturals (fromArray [5; 5]))) [-5; -4];
  is (toArray (drop 9 (fromArray [1]))) [];
  is (toArray (takeWhile (\n -> n < 3) naturals)) [0; 1; 2];
  is (dropWhile (\n -> n < 3) naturals).head 3;
  is (find (\n -> n * n > 50) naturals) 8; is (find (\n -> true) none) ();
  is (foldl (\a b -> a - b) 0 (take 4 naturals)) (-6);
  forEach (\n -> seen := !seen ++ toString n) (take 3 naturals) >> is (!seen) "012";
  -- Taking two elements does not look at a third.
  is (first 2 (cons 1 (cons @Int 2 undefined))) [1; 2];
]
