--> 640096
-- Sorting: a polymorphic merge sort of records in immutable arrays, under two orders.

size = 900;

type Item = { key : Int; weight : Int };

merge A (before : A -> A -> Bool) (xs : [A]) (ys : [A]) =
  letrec go (i : Int) (j : Int) (done : [A]) : [A] =
    if i == #xs && j == #ys then done
    else if i == #xs || j < #ys && before (ys !! j) (xs !! i) then go i (j + 1) (done ++ [ys !! j])
    else go (i + 1) j (done ++ [xs !! i])
  in go 0 0 [];

sort A (before : A -> A -> Bool) (xs : [A]) =
  letrec range (low : Int) (high : Int) : [A] =
    if high - low == 1 then [xs !! low]
    else let middle = (low + high) / 2 in merge @A before (range low middle) (range middle high)
  in range 0 (#xs);

items (n : Int) (seed : Int) (made : [Item]) : [Item] =
  if n == 0 then made
  else items (n - 1) ((seed * 75 + 74) % 65537) (made ++ [{ key = seed; weight = seed % 101 }]);

digest (xs : [Item]) (i : Int) (sum : Int) : Int =
  if i == #xs then sum else digest xs (i + 1) ((sum * 31 + (xs !! i).key) % 1000003);

round (i : Int) =
  let all = items (1000 + i * 7 % 2000) i [] in
  let byKey = sort @Item (\(a : Item) (b : Item) -> a.key < b.key) all in
  let byWeight = sort @Item (\(a : Item) (b : Item) -> a.weight > b.weight) byKey in
  digest byWeight 0 (digest byKey 0 0);

loop (i : Int) (sum : Int) : Int =
  if i == size then sum else loop (i + 1) ((sum * 31 + round i) % 1000003);

loop 0 0
