--> 12499997500000
-- A list of five million suspended cells is summed without a tail call.
interface List { done : Bool; head : Int; tail : List };
upTo (i : Int) (n : Int) : List = { done = i == n; head = i; tail = upTo (i + 1) n };
sum (xs : List) : { total : Int; count : Int } =
  if xs.done then { total = 0; count = 0 }
  else let rest = sum xs.tail in { total = rest.total + xs.head; count = rest.count + 1 };
(sum (upTo 0 5000000)).total
