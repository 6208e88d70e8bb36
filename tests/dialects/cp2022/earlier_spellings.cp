--> 10
-- `{ r | x = 1 }`, `mu X. T` and `e \ T`, beside their later forms.
type Stream = mu S. { head : Int; tail : S };
type A = { a : Int };
ones : Stream = fold @Stream { head = 1; tail = ones };
r = { a = 9; b = 9 };
{ r | a = 2 }.a + { r with b = 3 }.b + ones.tail.head +
  (r \ A , { a = 1 }).a + (r \ { a : Int } , { a = 1 }).a + ({ A = 9 } \ A , { A = 2 }).A
