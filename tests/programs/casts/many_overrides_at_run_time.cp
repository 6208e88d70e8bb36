--> "BAcdefgh"
-- Which sides a function has may be known only at run time, and be any of very many.

log = ref "";
say (s : String) = log := !log ++ s;
type All = Int -> { a : Int; b : Int; c : Int; d : Int; e : Int; f : Int; g : Int; h : Int };
start : All =
  (\(n : Int) -> say "a" >> { a = n }) , (\(n : Int) -> say "b" >> { b = n }) ,
  (\(n : Int) -> say "c" >> { c = n }) , (\(n : Int) -> say "d" >> { d = n }) ,
  (\(n : Int) -> say "e" >> { e = n }) , (\(n : Int) -> say "f" >> { f = n }) ,
  (\(n : Int) -> say "g" >> { g = n }) , (\(n : Int) -> say "h" >> { h = n });
change (k : Int) (x : All) : All =
  if k == 0 then x ,+ (\(n : Int) -> say "A" >> { a = 0 })
  else if k == 1 then x ,+ (\(n : Int) -> say "B" >> { b = 0 })
  else if k == 2 then x ,+ (\(n : Int) -> say "C" >> { c = 0 })
  else if k == 3 then x ,+ (\(n : Int) -> say "D" >> { d = 0 })
  else if k == 4 then x ,+ (\(n : Int) -> say "E" >> { e = 0 })
  else x ,+ (\(n : Int) -> say "F" >> { f = 0 });
go (n : Int) (x : All) : All = if n == 0 then x else go (n - 1) (change (n % 2) x);
final = go 100 start;
let b = (final : Int -> { b : Int }) 1 in
let a = (final : Int -> { a : Int }) 1 in
let c = (final : Int -> { c : Int }) 1 in
let d = (final : Int -> { d : Int }) 1 in
let e = (final : Int -> { e : Int }) 1 in
let f = (final : Int -> { f : Int }) 1 in
let g = (final : Int -> { g : Int }) 1 in
let h = (final : Int -> { h : Int }) 1 in !log
