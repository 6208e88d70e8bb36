--> []
open set;
open check;

ints (ns : [Int]) = insertAll ns intSet;
odd : Set Int = ints [5; 1; 3; 1];
small = ints [2; 1; 0; 3];
seen = ref "";

checks [
  is (toArray odd) [1; 3; 5]; is (size odd) 3; is (isEmpty odd) false; is (isEmpty intSet) true;
  is (contains 3 odd) true; is (contains 2 odd) false;
  is (minMember odd) 1; is (maxMember odd) 5; is (minMember intSet) (); is (maxMember intSet) ();
  is (toArray (remove 3 (insert 4 odd))) [1; 4; 5]; is (toArray (remove 9 odd)) [1; 3; 5];
  is (toArray (insertAll ["b"; "é"; "a"] stringSet)) ["a"; "b"; "é"];
  is (toArray (insertAll [1; 3; 2] (emptySet @Int (\a b -> b - a)))) [3; 2; 1];
  is (foldl (\sum n -> sum * 10 + n) 0 odd) 135;
  is (forEach (\n -> seen := !seen ++ toString n) odd >> !seen) "135";
  is (toArray (filter (\n -> n > 1) odd)) [3; 5];
  is (toArray (union odd small)) [0; 1; 2; 3; 5]; is (toArray (union small odd)) [0; 1; 2; 3; 5];
  is (toArray (intersection odd small)) [1; 3]; is (toArray (intersection small odd)) [1; 3];
  is (toArray (difference odd small)) [5]; is (toArray (difference small odd)) [0; 2];
  is (isSubset (ints [1; 5]) odd) true; is (isSubset odd small) false; is (isSubset intSet intSet) true
]
