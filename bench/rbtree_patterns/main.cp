--> 634705
-- The red-black tree of ../rbtree, written with a recursive alias and patterns.

size = 24;

type Node = { red : Bool; left : Tree; key : Int; value : Bool; right : Tree };
type Tree = () | Node;

node (red : Bool) (left : Tree) (key : Int) (value : Bool) (right : Tree) : Node =
  { red; left; key; value; right };

balanceLeft (l : Node) (k : Int) (v : Bool) (r : Tree) : Node =
  switch l
  case { red = true; left = { red = true; left = a; key = xk; value = xv; right = b }; key; value; right } =>
    node true (node false a xk xv b) key value (node false right k v r)
  case { red = true; left; key; value; right = { red = true; left = b; key = yk; value = yv; right = c } } =>
    node true (node false left key value b) yk yv (node false c k v r)
  case _ => node false l k v r;

balanceRight (l : Tree) (k : Int) (v : Bool) (r : Node) : Node =
  switch r
  case { red = true; left = { red = true; left = b; key = yk; value = yv; right = c }; key; value; right } =>
    node true (node false l k v b) yk yv (node false c key value right)
  case { red = true; left; key; value; right = { red = true; left = c; key = zk; value = zv; right = d } } =>
    node true (node false l k v left) key value (node false c zk zv d)
  case _ => node false l k v r;

ins (t : Tree) (k : Int) (v : Bool) : Node =
  switch t
  case () => node true () k v ()
  case { red; left; key; value; right } =>
    if k < key then
      (if red then node true (ins left k v) key value right else balanceLeft (ins left k v) key value right)
    else if k > key then
      (if red then node true left key value (ins right k v) else balanceRight left key value (ins right k v))
    else node red left k v right;

insert (t : Tree) (k : Int) (v : Bool) : Tree =
  let { left; key; value; right } = ins t k v in node false left key value right;

foldTree (f : Int -> Bool -> Int -> Int) (t : Tree) (acc : Int) : Int =
  switch t
  case () => acc
  case { left; key; value; right } => foldTree f right (f key value (foldTree f left acc));

next (seed : Int) = seed * 48271 % 2147483647;

build (n : Int) (seed : Int) (t : Tree) : Tree =
  if n == 0 then t else let k = seed % 1000000 in build (n - 1) (next seed) (insert t k (k % 10 == 0));

loop (i : Int) (sum : Int) : Int =
  if i == size then sum
  else loop (i + 1) (foldTree (\k v acc -> if v then (acc * 31 + k) % 1000003 else acc) (build (1000 * (i + 1)) (i + 1) ()) sum);

loop 0 0
