--> ["{ head = 2; tail = { head = 1; tail = () } }"; "{ head = 2; tail = { head = 1; tail = () } }"; "{ all = [{ number = 0 }; { number = 1 }] }"; "[1]"; "[{ number = 1 }; { number = 2 }]"; "[{ key = \"a\"; value = { number = 1 } }]"; "[\"a!\"]"; "{ number = 3 }"]
-- Where the least type does not fit, the recursive one that it can be folded into is meant: that of a
-- parameter, of a lambda's result, or inside the expected type.
open array;
open map;
open json;

type List = () | { head : Int; tail : List };
type Tree = { number : Int } | { all : [Tree] };

push (head : Int) (tail : List) : List = { head; tail };
weight (tree : Tree) : Int = switch tree case { number } => number case { all } => #all;
twice A (f : A -> A) (x : A) = f (f x);

trees : [Tree] = map (\number -> { number }) [1; 2];
named : Map String Tree = insert "a" { number = 1 } stringMap;
-- Here the result can be folded as a whole, so the lambda still sees a plain record.
counted : Tree = twice (\r -> { number = r.number + 1 }) { number = 1 };

[ toString (foldl (\(tail : List) (head : Int) -> { head; tail }) () [1; 2]);
  toString (foldl (\list x -> push x list) () [1; 2]);
  toString (foldl (\(tree : Tree) number -> { all = [tree; { number }] }) { number = 0 } [1]);
  toString (map weight [{ number = 1 }]);
  toString trees;
  toString named;
  formatJson (map (\word -> word ++ "!") ["a"]);
  toString counted ]
