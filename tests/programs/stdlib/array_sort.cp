--> []
open array;
open check;

less (a : Int) (b : Int) = a < b;

-- Few keys, so that stability shows: the indices of equal keys must stay in order.
isSortedStably (size : Int) =
  let items = generate size (\i -> { key = i * 7919 % 11; index = i }) in
  let sorted = sort (\a b -> a.key < b.key) items in
  let ranks = map (\item -> item.key * size + item.index) sorted in
  #sorted == size && all (\i -> ranks !! (i - 1) < ranks !! i) (range 1 size);

checks [
  is (sort less []) []; is (sort less [1]) [1]; is (sort less [3; 1; 2; 1]) [1; 1; 2; 3];
  is (sort (\a b -> a > b) ["a"; "é"; "z"]) ["é"; "z"; "a"];
  is (all isSortedStably (range 0 40 ++ [1000])) true;
]
