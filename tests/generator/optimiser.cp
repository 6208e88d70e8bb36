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

someCase (i : Int) =
  let kind = below 8 in
  "case" ++ toString i ++ " = " ++ (if kind < 5 then indexing () else if kind < 7 then invariants () else tree ()) ++ ";";

-- Each case is called from one place, so that it has flow classes of its own.
callOf (i : Int) =
  "(letrec again (k : Int) : Int = if k == 12 then 0 else again (k + 1) * 7 + case" ++ toString i
  ++ " (upTo (k % 4 * 2)) (k / 4 * 3 " ++ pick [""; "- 2"] ++ ") in again 0)";

cases = range 0 (if #args > 1 then parseInt (args !! 1) else 1);

println "open basics;" >>
println "type Item = { at : Int; element : Int; divisor : Int; quotient : Int; plain : Int };" >>
println "interface Tree { own : Int; total : Int; left : Tree; right : Tree };" >>
println "slow (n : Int) : Int = if n <= 0 then undefined else if n == 1 then 1 else 1 + slow (n - 1);" >>
println "upTo (n : Int) : [Int] = if n == 0 then [] else upTo (n - 1) ++ [n * n];" >>
forEach (\i -> println (someCase i)) cases >>
println ("[" ++ join ";\n " (map callOf cases) ++ "]")
