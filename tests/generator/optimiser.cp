--| Pass
-- optimiser SEED COUNT: prints a program of that many random cases for the passes that reason about
-- numbers and laziness. Many of its thunks would fail, and none of those is needed, so a check that
-- was wrongly removed, a force that was wrongly moved or a trial that goes wrong shows as a failure.
open array;
open io;
open string;

state = ref (if #args > 0 then parseInt (args !! 0) * 7919 + 1 else 1);
below (n : Int) : Int = state := (!state * 48271 + 11) % 2147483647 >> !state / 16 % n;
pick (texts : [String]) : String = texts !! below (#texts);

large = ["9223372036854775807"; "(-9223372036854775807)"; "4611686018427387904"; "4294967295";
         "2147483648"; "72057594037927936"; "48271"];

number (names : [String]) (depth : Int) : String =
  let kind = below (if depth == 0 then 10 else 22) in
  let inner (_ : ()) = number names (depth - 1) in
  if kind < 8 then pick names
  else if kind < 10 then (if below 12 == 0 then pick large else toString (below 4))
  else if kind < 15 then "(" ++ inner () ++ pick [" + 1"; " - 1"; " + 2"; " * 2"; " / 2"; " % 3"] ++ ")"
  else if kind < 20 then "(" ++ inner () ++ pick [" + "; " - "; " + "; " - "; " * "] ++ inner () ++ ")"
  else if kind < 21 then "((" ++ inner () ++ " + " ++ inner () ++ ") / 2)"
  else "(if " ++ inner () ++ " < " ++ inner () ++ " then " ++ inner () ++ " else " ++ inner () ++ ")";

comparison (names : [String]) =
  number names (below 2) ++ pick [" < "; " <= "; " > "; " >= "; " == "; " != "] ++ number names (below 2);
condition (names : [String]) =
  if below 3 == 0 then comparison names ++ pick [" && "; " || "] ++ comparison names else comparison names;

-- Mostly the loops that people write, and otherwise something close.
near (usual : [String]) (other : () -> String) = if below 5 == 0 then other () else pick usual;

indexing (_ : ()) =
  let names = ["i"; "i"; "j"; "(#xs)"; "n"] in
  let any (_ : ()) = number names 2 in
  let at = near ["i"; "j"; "i + 1"; "i - 1"; "#xs - 1 - i"; "(i + j) / 2"; "j - 1"; "i % (#xs + 1)"] any in
  let divisor = near ["i"; "i + 1"; "j"; "j - i"; "#xs"; "n"] any in
  let start (_ : ()) = number ["(#xs)"; "n"] 1 in
  "\\(xs : [Int]) (n : Int) -> letrec go (i : Int) (j : Int) (done : [Item]) : [Item] = if #done > 9 || "
  ++ near ["i == #xs"; "i >= #xs"; "i > #xs"; "i >= j"; "i == j"; "i > j"; "j == 0"; "j < 0"] (\_ -> condition names)
  ++ " then done else go (" ++ near ["i + 1"; "i + 1"; "i + 2"; "i"; "(i + j) / 2 + 1"] any ++ ") ("
  ++ near ["j"; "j - 1"; "(i + j) / 2"] any ++ ") (done ++ [{ at = " ++ at ++ "; element = xs !! (" ++ at
  ++ "); divisor = " ++ divisor ++ "; quotient = " ++ any () ++ pick [" / ("; " % ("] ++ divisor ++ "); plain = "
  ++ any () ++ pick [" / 3"; " % 7"; " % 4294967297"] ++ " }]) in letrec digest (items : [Item]) (k : Int) : Int = "
  ++ "if k == #items then 0 else let item = items !! k in digest items (k + 1) * 31 + item.plain"
  ++ " + (if item.at >= 0 && item.at < #xs then item.element else 1) + (if item.divisor != 0 then item.quotient else 2)"
  ++ " in digest (go (" ++ near ["0"; "0"; "1"] start ++ ") (" ++ near ["#xs"; "#xs - 1"] start ++ ") []) 0";

-- The loop needs its lazy values only if it is entered, and they fail if it is not.
invariants (_ : ()) =
  let names = ["i"; "k"; "r.x"; "(r.ys !! 0)"; "(xs !! 0)"; "(100 / n)"; "sum"] in
  let test = pick ["i >= #xs * n"; "i + 1 > #xs * n"; "#xs * n - i <= 0"] in
  "\\(xs : [Int]) (n : Int) -> letrec go (i : Int) (k : Int) (r : { x : Int; ys : [Int] }) (sum : Int) : Int = if " ++ test
  ++ " then sum else " ++ pick [""; "if i < 0 then fail \"never\" else "; "if k == 12345 then sum else "]
  ++ "go (i + 1) " ++ pick ["k"; "k"; "(k + 1)"] ++ " r (sum * 3 + " ++ number names 3
  ++ ") in go 0 (slow (#xs * n)) (if slow (#xs * n) > 0 then { x = slow n; ys = [slow (#xs)] } else undefined) 1";

-- Only a walk that avoids the bad nodes of this tree ends well.
tree (_ : ()) =
  let names = ["d"; "s"; "s"; "n"] in
  let bad = "s % " ++ toString (3 + below 20) ++ " == 1" in
  let left = number names 2 in
  let right = number names 2 in
  "\\(xs : [Int]) (n : Int) -> letrec grow (d : Int) (s : Int) : Tree = if " ++ bad ++ " then "
  ++ pick ["undefined"; "grow d s"; "grow (d / (s - s)) s"; "grow (xs !! 99) s"; "(letrec t : Tree = t.left in t)"]
  ++ " else let l = grow (d - 1) " ++ left ++ " in { own = " ++ number names 2 ++ " + slow (s % 40 + 1); total = "
  ++ pick ["1 + l.total"; "d"; "if d == 0 then 0 else l.total + 1"] ++ "; left = l; right = grow (d - 1) " ++ right
  ++ " } in letrec walk (t : Tree) (d : Int) (s : Int) : Int = if " ++ bad ++ " then 1 else if d < 0 then t.own"
  ++ " else t.own + 3 * walk t.left (d - 1) " ++ left ++ " + walk t.right (d - 1) " ++ right
  ++ " in walk (grow 4 n) 4 n";

-- A division shows that its divisor is not zero, but only to what runs after it.
divisions (_ : ()) =
  let names = ["i"; "n"; "(#xs)"; "sum"] in
  let divisor = pick ["#xs"; "#xs"; "n"; "(n - 3)"; "(i - 2)"] in
  let first = number names 1 ++ pick [" / "; " % "] ++ divisor in
  let element = pick ["xs !! (" ++ number names 1 ++ " % #xs)"; number names 1 ++ " / " ++ divisor] in
  "\\(xs : [Int]) (n : Int) -> letrec go (i : Int) (sum : Int) (done : [Int]) : Int = if i == 4 then "
  ++ "(if #xs == 0 then sum else foldl (\\a b -> a * 3 + b) sum done) else "
  ++ pick ["if i * 0 + " ++ divisor ++ " == 0 then go (i + 1) sum done else let !q = " ++ first;
           "let q = " ++ first]
  ++ " in let e = " ++ element ++ " in go (i + 1) (if " ++ divisor ++ " * 1 == 0 then sum else sum + q) "
  ++ "(done ++ [if " ++ divisor ++ " - 0 == 0 then 1 else e]) in go 0 1 []";

-- An array that is made from others, of which the elements that would fail are not needed.
stage (depth : Int) : String =
  let inner (_ : ()) = stage (depth - 1) in
  let small (_ : ()) = pick ["0"; "0"; "1"; "(-2)"; "n"; "(#xs)"; "(n + 2)"; "5"] in
  let kind = below (if depth == 0 then 3 else 10) in
  if kind == 0 then "xs"
  else if kind == 1 then "(range " ++ small () ++ " " ++ small () ++ ")"
  else if kind == 2 then "(generate " ++ small () ++ " (\\i -> " ++ number ["i"; "n"; "(slow (i + 1))"] 2 ++ "))"
  else if kind < 5 then "(map (\\x -> " ++ number ["x"; "x"; "n"; "(slow (x % 5 + 1))"] 2 ++ ") " ++ inner () ++ ")"
  else if kind == 5 then "(zipWith (\\x y -> " ++ number ["x"; "y"] 2 ++ ") " ++ inner () ++ " " ++ inner () ++ ")"
  else if kind == 6 then "(filter (\\x -> " ++ condition ["x"; "n"] ++ ") " ++ inner () ++ ")"
  else if kind == 7 then "(" ++ pick ["reverse "; "drop 1 "; "take n "] ++ inner () ++ ")"
  else if kind == 8 then
    "(mapIndexed (\\i x -> if i % 2 == 0 then 7 else x) (mapIndexed (\\i x -> if i % 2 == 0 then "
    ++ pick ["undefined"; "x / (i % 2)"; "xs !! 99"] ++ " else x) " ++ inner () ++ "))"
  else "(map (\\r -> r.a) (map (\\x -> { a = x + 1; b = slow (x - x) }) " ++ inner () ++ "))";

pipeline (_ : ()) =
  "\\(xs : [Int]) (n : Int) -> "
  ++ pick ["sum "; "foldl (\\a x -> a * 3 + x) 1 "; "foldr (\\x a -> a * 3 + x) 1 "; "count (\\x -> x > n) ";
           "length "; "(\\(ys : [Int]) -> if any (\\y -> y > 4) ys then 1 else 0) ";
           "(\\(ys : [Int]) -> letrec go (i : Int) (a : Int) : Int = if i >= #ys then a else go (i + " ++ pick ["1"; "2"]
           ++ ") (a * 3 + ys !! i) in go 0 1) "]
  ++ stage (1 + below 3);

-- Each array is made from the one before. Only the elements at a bad place need a bad one.
generations (_ : ()) =
  let names = ["i"; "k"; "(at i)"; "(at (i + 1))"; "(at (i + 3))"; "(slow (at i % 4 + 1))"] in
  let bad = pick ["undefined"; "xs !! 99"; "k / (i - 4)"; "g !! 4"; "endless k"; "(letrec x : Int = x + 1 in x)"] in
  let element = pick ["if i == 4 then " ++ bad ++ " else "; "if i == 4 && k == 9 then " ++ bad ++ " else "; ""] in
  let hasRows = below 3 == 0 in
  let array = if hasRows then "[[Int]]" else "[Int]" in
  let make (body : String) =
    "generate " ++ pick ["5"; "5"; "(5 + n * n)"] ++ " (\\i -> "
    ++ (if hasRows then "generate 2 (\\j -> j + (" ++ body ++ "))" else body) ++ ")" in
  let read (index : String) = "g !! (" ++ index ++ ")" ++ (if hasRows then " !! 1" else "") in
  let steps = toString (8 + below 30) in
  "\\(xs : [Int]) (n : Int) -> let step (g : " ++ array ++ ") (k : Int) : " ++ array ++ " = let at (i : Int) = "
  ++ read "i % 4" ++ " in " ++ make (replace "g !! 4" (read "4") element ++ "(at i + " ++ number names 2 ++ ") % 1000")
  ++ " in let first = " ++ make "i + n" ++ " in let g = "
  ++ pick ["foldl step first (range 0 " ++ steps ++ ")";
           "(letrec go (k : Int) (g : " ++ array ++ ") : " ++ array ++ " = if k == " ++ steps
           ++ " then g else go (k + 1) (step g k) in go 0 first)"]
  ++ " in " ++ read "0" ++ " + 3 * " ++ read "3";

someCase (i : Int) =
  let kind = below 15 in
  let body =
    if kind < 5 then indexing () else if kind < 7 then invariants () else if kind < 8 then tree ()
    else if kind < 9 then divisions () else if kind < 13 then pipeline () else generations () in
  "case" ++ toString i ++ " = " ++ body ++ ";";

-- Each case is called from one place, so that it has flow classes of its own.
callOf (i : Int) =
  "(letrec again (k : Int) : Int = if k == 12 then 0 else again (k + 1) * 7 + case" ++ toString i
  ++ " (upTo (k % 4 * 2)) (k / 4 * 3 " ++ pick [""; "- 2"] ++ ") in again 0)";

cases = range 0 (if #args > 1 then parseInt (args !! 1) else 1);

println "open array;" >>
println "open basics;" >>
println "type Item = { at : Int; element : Int; divisor : Int; quotient : Int; plain : Int };" >>
println "interface Tree { own : Int; total : Int; left : Tree; right : Tree };" >>
println "slow (n : Int) : Int = if n <= 0 then undefined else if n == 1 then 1 else 1 + slow (n - 1);" >>
println "endless (n : Int) : Int = 1 + endless (n + 1);" >>
println "upTo (n : Int) : [Int] = if n == 0 then [] else upTo (n - 1) ++ [n * n];" >>
forEach (\i -> println (someCase i)) cases >>
println ("[" ++ join ";\n " (map callOf cases) ++ "]")
