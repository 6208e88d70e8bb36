--> 60
-- The sites of this tree have trials while whole trees are walked, and must give them up again.
interface Tree { depth : Int; left : Tree; right : Tree };
grow (n : Int) : Tree =
  if n == 0 then { depth = 0; left = undefined; right = undefined }
  else { depth = n; left = grow (n - 1); right = grow (n - 1) };
leaves (t : Tree) : Int = if t.depth == 0 then 1 else leaves t.left + leaves t.right;
walk (t : Tree) (steps : Int) : Int =
  if t.depth == 0 then steps else walk (if t.depth % 3 == 0 then t.left else t.right) (steps + 1);
again (i : Int) (last : Int) : Int =
  if i == 0 then last else again (i - 1) (walk (grow (last + i % 2)) (0 - i % 2));
again 20000 (leaves (grow 20) % 1000 - 516)
