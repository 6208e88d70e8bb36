--> (3 , { kept = 4 })
-- Every value fits a list that ends in Top. A cast folds the value rather than making one up, and
-- removing another label leaves such a field alone.

type List = fix L. { head : Int; tail : L } | Top;
sum (list : List) : Int =
  switch unfold @List list as node
  case { head : Int; tail : List } => node.head + sum node.tail
  case Top => 0;
pair = { head = 1; tail = { head = 2; tail = "end" } };
record : { kept : Int | Top; other : Int } = { kept = 4; other = 5 };
sum pair , record \ other
