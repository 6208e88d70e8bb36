--> [15; 3; 21; 1]
-- A stored union of a record and `()` is a pointer, and one of several records is one block.

type List = () | { head : Int; tail : List };
type Shape = { side : Int } | { width : Int; height : Int } | String | ();
upTo (n : Int) : List = if n == 0 then () else { head = n; tail = upTo (n - 1) };
sum (xs : List) : Int = switch xs case () => 0 case { head; tail } => head + sum tail;
shapes (n : Int) : [Shape] =
  if n == 0 then [(() : Shape); "dot"] else shapes (n - 1) ++ [({ side = n } : Shape); { width = n; height = 2 }];
area (s : Shape) = switch s case { side } => side * side case { width; height } => width * height case _ => 0;
total (i : Int) (all : [Shape]) : Int = if i == #all then 0 else area (all !! i) + total (i + 1) all;
letrec ones : List = { head = 1; tail = ones } in
[sum (upTo 5); total 0 (shapes 1); sum (upTo 6); switch ones case { tail = { head } } => head case _ => 0]
