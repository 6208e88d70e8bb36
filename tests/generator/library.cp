--| Pass
-- library SEED COUNT: prints a program of that many random cases for mutable arrays, ranges and
-- strings. A case opens no library of arrays, so that its arrays have flow classes of their own, and
-- some of its steps share or keep a cell, which must stop its array from being flat.
open array;
open io;
open string;

state = ref (if #args > 0 then parseInt (args !! 0) * 104729 + 5 else 5);
roll (sides : Int) : Int = state := !state * 16807 % 2147483647 >> !state / 8 % sides;
oneOf (texts : [String]) : String = texts !! roll (#texts);
several (most : Int) (write : () -> String) = join "" (generate (1 + roll most) (\_ -> write ()));

-- What the cells hold: values, and how one is made a number.
type Content = { name : String; values : [String]; digest : String };
contents : [Content] = [
  { name = "Bool"; values = ["true"; "false"; "(z < n)"]; digest = "if x then 1 else 0" };
  { name = "Int"; values = ["0"; "1"; "255"]; digest = "x" };
  { name = "Int"; values = ["0"; "1"; "7"; "256"; "(-1)"; "n"]; digest = "x" };
  { name = "Double"; values = ["0.5"; "1e300"; "(-2.0)"]; digest = "string.length (toString x)" };
  { name = "String"; values = ["\"\""; "\"a longer text\""; "(toString n)"]; digest = "byteLength x" };
];

maker (content : Content) =
  let cell (_ : ()) = "ref " ++ oneOf content.values in
  let cells = "[Ref " ++ content.name ++ "]" in
  let loop (round : String) =
    "letrec make (i : Int) (done : " ++ cells ++ ") : " ++ cells ++ " = if "
    ++ oneOf ["i >= 3"; "i > n + 2"; "i == n + 3"] ++ " then done else " ++ round ++ " in make 0 []" in
  let kind = roll 12 in
  if kind < 3 then "[" ++ cell () ++ "; " ++ cell () ++ "; " ++ cell () ++ "]"
  else if kind < 9 then loop ("make (i + 1) (done ++ [" ++ cell () ++ "])")
  else if kind < 10 then loop ("make (i + 1) ([" ++ cell () ++ "] ++ done)")
  else if kind < 11 then "let same = " ++ cell () ++ " in " ++ loop "make (i + 1) (done ++ [same])"
  else loop ("let first = if i == 0 then " ++ cell () ++ " else done !! z in let old = !first in let more = done ++ ["
             ++ cell () ++ "] in first := " ++ oneOf content.values ++ " >> make (i + 1) more");

step (content : Content) =
  let cell (_ : ()) = "(" ++ oneOf ["a"; "a"; "b"] ++ " !! " ++ oneOf ["z"; "(z + 1)"; "(n % 3)"] ++ ")" in
  let store (target : String) =
    target ++ " := " ++ (if roll 3 == 0 then "!" ++ cell () else oneOf content.values) in
  let kind = roll 20 in
  "(" ++ (if kind < 12 then store (cell ())
          else if kind < 14 then store ("(if n == 1 then " ++ cell () ++ " else " ++ cell () ++ ")")
          else if kind < 16 then "if " ++ cell () ++ " == " ++ cell () ++ " then " ++ store (cell ()) ++ " else ()"
          else if kind < 17 then "let kept = ref " ++ cell () ++ " in " ++ store "!kept"
          else if kind < 18 then "let later = ref (let c = " ++ cell () ++ " in \\(_ : ()) -> " ++ store "c" ++ ") in !later ()"
          else if kind < 19 then store "(a ++ b) !! (#a + z)"
          else store ("(a ++ [ref " ++ oneOf content.values ++ "]) !! z")) ++ ") >> ";

cellsCase (_ : ()) =
  let content = contents !! roll (#contents) in
  let cells = "[Ref " ++ content.name ++ "]" in
  "let fresh (_ : ()) : " ++ cells ++ " = " ++ maker content ++ " in let a = fresh () in let b = "
  ++ oneOf ["fresh ()"; "fresh ()"; "a"] ++ " in " ++ several 6 (\_ -> step content)
  ++ "letrec digest (cells : " ++ cells ++ ") (i : Int) : Int = if i == #cells then 0 else let x = !(cells !! i) in ("
  ++ content.digest ++ ") + 3 * digest cells (i + 1) in digest a 0 * 1000 + digest b 0";

rangeCase (_ : ()) =
  "let to = " ++ oneOf ["n"; "n - 2"; "4"] ++ " in letrec count (i : Int) (done : [Int]) : [Int] = if i "
  ++ oneOf [">="; ">="; ">="; ">"] ++ " to then done else count (i + " ++ oneOf ["1"; "1"; "1"; "2"] ++ ") ("
  ++ oneOf ["done ++ [i]"; "done ++ [i]"; "done ++ [i]"; "[i] ++ done"; "done ++ [to]"] ++ ") in let xs = count ("
  ++ oneOf ["z"; "-3"; "n"] ++ ") " ++ oneOf ["[]"; "[]"; "[]"; "[9]"]
  ++ " in letrec total (i : Int) : Int = if i == #xs then 1 else xs !! i + 5 * total (i + 1) in total 0";

text (depth : Int) : String =
  let inner (_ : ()) = text (depth - 1) in
  let size (_ : ()) = oneOf ["z"; "n"; "(n + 6)"; "40"; "150"] in
  let kind = if depth == 0 then 0 else roll 8 in
  if kind < 1 then oneOf ["\"\""; "\"a\""; "\"é😀\""; "\"seven77\""; "\"eight888\""; "(toString n)"; "(fromBytes [0xE2; 0x82])"; "(fromBytes [0xAC])"]
  else if kind < 4 then "(" ++ inner () ++ several 3 (\_ -> " ++ " ++ inner ()) ++ ")"
  else if kind < 5 then "(repeat " ++ size () ++ " " ++ text 0 ++ ")"
  else if kind < 6 then "(grown " ++ size () ++ " " ++ text 0 ++ " " ++ inner () ++ ")"
  else "(" ++ oneOf ["take "; "drop "] ++ size () ++ " " ++ inner () ++ ")";

textCase (_ : ()) =
  "let s = " ++ text 3 ++ " in let t = " ++ text 1 ++ " in let lazy = [codePointAt (length s / 2) s; byteLength (charAt 3 s)] in "
  ++ "(if length s > 3 then lazy !! 0 + lazy !! 1 else 0) + hash s + (if s == t then 1 else if s < t then 2 else 3)";

anyCase (i : Int) =
  let kind = roll 10 in
  "case" ++ toString i ++ " (z : Int) (n : Int) : Int = "
  ++ (if kind < 6 then cellsCase () else if kind < 7 then rangeCase () else textCase ()) ++ ";";

numbers = range 0 (if #args > 1 then parseInt (args !! 1) else 1);

println "open string;\nzero = ref 0;" >>
println "grown (n : Int) (piece : String) (s : String) : String = if n == 0 then s else grown (n - 1) piece (s ++ piece);" >>
forEach (\i -> println (anyCase i)) numbers >>
println ("letrec all (n : Int) : [[Int]] = if n == 4 then [] else [["
         ++ join "; " (map (\i -> "case" ++ toString i ++ " !zero n") numbers) ++ "]] ++ all (n + 1) in all 0")
