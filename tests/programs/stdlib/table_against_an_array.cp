--> []
-- Random changes to a table with few hashes, so that its runs of slots wrap around and are moved up.
open array;
open table;
open check;

model = newArray 60 (-1);
t = newTable @Int @Int (\n -> n % 23) (\a b -> a == b);

churn (steps : Int) (seed : Int) : Bool =
  let key = seed / 4 % 60 in
  (if seed % 4 == 0 then remove key t >> set key (-1) model
   else if seed % 4 == 1 then insert key steps t >> set key steps model
   else if seed % 8 == 2 then update key (-1) (\n -> n + 2) t >> set key (get key model + 2) model
   else ()) >>
  orElse (-1) (lookup key t) == get key model && (steps == 0 || churn (steps - 1) (seed * 48271 % 2147483647));

-- The function that `update` applies makes the table grow, or moves the entry by a removal.
memo = intTable @Int ();
fill (n : Int) = forEach (\k -> insert k k memo) (range 1 50) >> n + 1;

checks [
  is (churn 4000 1) true;
  is (sort (\a b -> a < b) (keys t)) (filter (\k -> get k model >= 0) (range 0 60));
  insert 0 10 memo >> update 0 0 fill memo >> is [orElse 0 (lookup 0 memo); size memo] [11; 50];
  update 49 0 (\n -> remove 3 memo >> n + 1) memo >> is [orElse 0 (lookup 49 memo); size memo] [50; 49];
]
