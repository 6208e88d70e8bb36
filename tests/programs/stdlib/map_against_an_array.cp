--> []
-- Random insertions and removals leave the same keys as in a table of flags, and no key far down.
open array;
open map;
open check;

keyCount = 512;
present = newArray keyCount false;
comparisons = ref 0;

change (m : Map Int Int) (key : Int) (adds : Bool) =
  set key adds present >> if adds then insert key (-key) m else remove key m;

shuffle (m : Map Int Int) (seed : Int) (left : Int) : Map Int Int =
  if left == 0 then m
  else shuffle (change m (seed / 7 % keyCount) (seed % 5 < 3)) ((seed * 75 + 74) % 65537) (left - 1);

counting = emptyMap @Int @Int (\a b -> comparisons := !comparisons + 1 >> a - b);
ascending = foldl (\m key -> change m key true) counting (range 0 keyCount);
shuffled = shuffle ascending 1 3000;

depthOf (m : Map Int Int) (key : Int) = comparisons := 0 >> let _ = lookup key m in !comparisons;
isShallow (m : Map Int Int) = all (\key -> depthOf m key <= 16) (range 0 keyCount);
wanted = filter (\key -> get key present) (range 0 keyCount);

checks [
  is (keys shuffled) wanted; is (values shuffled) (map (\key -> -key) wanted);
  is (size shuffled) (#wanted); is (size ascending) keyCount;
  is (isShallow ascending) true; is (isShallow shuffled) true;
]
