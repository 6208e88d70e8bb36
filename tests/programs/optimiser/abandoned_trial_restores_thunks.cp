--> 20015744464
-- A trial starts on a shared thunk that takes too long. The thunk must still work when it is needed.
interface Tree { value : Int; left : Tree; right : Tree };
triangle (n : Int) : Int = if n == 0 then 0 else n + triangle (n - 1);
grow (depth : Int) (shared : Int) (n : Int) : Tree =
  let mine = if n % 257 == 0 then shared + triangle (20000 + n) else shared in
  if n % 1028 == 0 && mine < 0 then undefined
  else { value = mine; left = grow (depth - 1) mine (2 * n); right = grow (depth - 1) mine (2 * n + 1) };
total (t : Tree) (depth : Int) : Int =
  if depth == 0 then t.value else total t.left (depth - 1) + total t.right (depth - 1);
total (grow 12 0 1) 12
