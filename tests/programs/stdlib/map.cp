--> []
open map;
open check;

nothing : Map String Int = stringMap @Int;
ages = insert "émile" 3 (insert "bo" 2 (insert "al" 1 nothing));
keyOf (entry : Entry String Int | ()) = switch entry as e case () => "none" case { key : String } => e.key;
backwards = emptyMap @Int @String (\a b -> b - a);
seen = ref "";

checks [
  is [size nothing; size ages] [0; 3]; is (isEmpty nothing) true; is (isEmpty ages) false;
  is (lookup "bo" ages) 2; is (lookup "bo\NUL" ages) (); is (lookup "" nothing) ();
  is (contains "al" ages) true; is (contains "a" ages) false;
  is (keys ages) ["al"; "bo"; "émile"]; is (values ages) [1; 2; 3]; is (keys nothing) [];
  is (entries ages !! 1).key "bo"; is (entries ages !! 1).value 2;
  is [keyOf (minEntry ages); keyOf (maxEntry ages)] ["al"; "émile"];
  is [keyOf (minEntry nothing); keyOf (maxEntry nothing)] ["none"; "none"];
  is (values (insert "bo" 9 ages)) [1; 9; 3];
  is (size (insert "lazy" undefined ages)) 4;
  is (values (update "cy" 10 (\n -> n + 1) (update "bo" 10 (\n -> n + 1) ages))) [1; 3; 11; 3];
  is (keys (remove "bo" ages)) ["al"; "émile"]; is (size (remove "x" ages)) 3;
  is (size (remove "x" nothing)) 0;
  is (values (insertAll [{ key = 1; value = "a" }; { key = 2; value = "b" }; { key = 1; value = "c" }] backwards))
     ["b"; "c"];
  is (keys (insert 5 () (insert (-5) () (intMap @())))) [-5; 5];
  is (foldl (\text key n -> text ++ key ++ toString n) "" ages) "al1bo2émile3";
  forEach (\key n -> seen := !seen ++ key ++ toString n) ages >> is (!seen) "al1bo2émile3";
  is (values (mapValues (\n -> toString n) ages)) ["1"; "2"; "3"];
  is (keys (filter (\key n -> n != 2) ages)) ["al"; "émile"];
  is (values (union (insert "bo" 7 (insert "zed" 8 nothing)) ages)) [1; 7; 8; 3];
]
