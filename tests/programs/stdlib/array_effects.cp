--> []
open array;
open check;

log = ref ([] : [Int]);
note (n : Int) = log := !log ++ [n];
noted (_ : ()) = let seen = !log in log := [] >> seen;

cells = newArray 3 0;
copy : MutableArray String = thaw ["a"; "b"];
before = freeze cells;

checks [
  forEach note [1; 2; 3] >> is (noted ()) [1; 2; 3];
  forEachIndexed (\i n -> note (10 * i + n)) [5; 6] >> is (noted ()) [5; 16];
  let _ = map (\n -> note n >> n) [1; 2] in is (noted ()) [1; 2];
  let _ = generate 2 (\i -> note i) in is (noted ()) [0; 1];
  let _ = filter (\n -> note n >> true) [1; 2] in is (noted ()) [1; 2];
  let _ = foldr (\n (z : Int) -> note n >> z) 0 [1; 2] in is (noted ()) [2; 1];
  -- The uses above leave this one lazy.
  is (#(map (\n -> 1 / n) [0])) 1;

  set 1 7 cells >> cells !! 2 := 8 >> is (freeze cells) [0; 7; 8];
  is (get 1 cells) 7; is before [0; 0; 0];
  swap 0 1 copy >> swap 1 1 copy >> is (freeze copy) ["b"; "a"];
  is (freeze (newArray 0 1)) [];
]
