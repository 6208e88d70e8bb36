--> ["[{ key = \"a\"; value = 1 }; { key = \"b\"; value = 2 }]"; "{ seen = [3]; waiting = [1; 2; 3] }"; "[]"; "[{ key = \"x\"; value = [1] }]"; "[{ key = \"a\"; value = <value> }; { key = \"b\"; value = <value> }]"; "{ children = [{ key = \"k\"; value = [1; 2] }] }"]
-- `toString` shows a collection by what it holds, wherever it stands, and a table as it is just then.
open map;
open table;
open set;
open heap;

type Tree = Int | [Tree] | { children : Map String Tree };

ages = map.insert "a" 1 (map.insert "b" 2 (stringMap @Int));
lists = stringTable @[Int] ();
before = toString lists;
after = table.insert "x" [1] lists >> toString lists;
showAny A (any : Map String A) = toString any;
tree : Tree = { children = map.insert "k" ([1; 2] : Tree) (stringMap @Tree) };
[ "\(ages)";
  toString { seen = set.insert 3 intSet; waiting = pushAll [3; 1; 2] intHeap };
  before;
  after;
  showAny ages;
  toString tree ]
