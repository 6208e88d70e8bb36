--> "2 3 1 2.5 [b; a] ba 1 7 own"
-- Every library is open, and the arguments choose among the names that clash.
open basics;
open io;
open int;
open math;
open string;
open array;
open map;
open table;
open stream;
open doc;
open svg;

-- A program's own definition hides the library's.
sum = "own";

join " " [
  toString (length "éé"); toString (length [1; 2; 3]); toString (abs (-1)); toString (abs (-2.5));
  "[" ++ join "; " (reverse ["a"; "b"]) ++ "]"; reverse "ab";
  toString (size (insert "k" 0 (stringMap @Int)));
  toString (map (\n -> n + 1) (drop 6 (countFrom 0))).head;
  sum;
]
