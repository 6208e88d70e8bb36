--> 96703
-- Once a site has seen its thunks forced it runs them at once. Here a few of those that are never
-- needed would fail, loop, fill the memory or need themselves.
open string;
interface Tree { size : Int; left : Tree; right : Tree };
spin (n : Int) : Tree = if n < 0 then undefined else spin (n + 1);
doubled (n : Int) (text : String) : String = if n == 0 then text else doubled (n - 1) (text ++ text);
knot : Tree = if knot.size > 0 then knot.left else knot.right;
grow (depth : Int) (n : Int) : Tree =
  if n % 1009 == 0 then spin n
  else if n % 1013 == 0 then fail "never needed"
  else if n % 1019 == 0 then grow (depth / (n % 1019)) n
  else if n % 1021 == 0 then grow (hash (doubled 40 "ab")) n
  else if n % 1031 == 0 then knot
  else if depth == 0 then { size = 1; left = undefined; right = undefined }
  else { size = depth; left = grow (depth - 1) (2 * n); right = grow (depth - 1) (2 * n + 1) };
isBad (n : Int) = n % 1009 == 0 || n % 1013 == 0 || n % 1019 == 0 || n % 1021 == 0 || n % 1031 == 0;
count (t : Tree) (depth : Int) (n : Int) : Int =
  if isBad n then 0
  else if depth == 0 then t.size
  else t.size + count t.left (depth - 1) (2 * n) + count t.right (depth - 1) (2 * n + 1);
count (grow 15 1) 15 1
