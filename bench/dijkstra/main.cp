--> 128095378
-- Dijkstra's algorithm with a binary heap: the sum of all distances from several sources.
open array;

type Edge = { target : Int; cost : Int };
type Visit = { node : Int; distance : Int };
type Heap = { items : MutableArray Visit; size : Ref Int };

nodeCount = 50000;
degree = 6;
sourceCount = 14;
unreached = 1000000000;

edge (node : Int) (k : Int) : Edge = {
  target = (node * (2 * k * k + 1) + 7919 * k + 1) % nodeCount;
  cost = 1 + (node * 31 + k * 17) % 101;
};
graph = generate nodeCount (\node -> generate degree (edge node));

newHeap (capacity : Int) : Heap =
  { items = newArray capacity { node = 0; distance = 0 }; size = ref 0 };

closer (i : Int) (j : Int) (heap : Heap) =
  (get i heap.items).distance < (get j heap.items).distance;

siftUp (i : Int) (heap : Heap) : () =
  let parent = (i - 1) / 2 in
  if i > 0 && closer i parent heap then swap i parent heap.items >> siftUp parent heap else ();

siftDown (i : Int) (heap : Heap) : () =
  let size = !(heap.size) in
  let left = 2 * i + 1 in
  let child = if left + 1 < size && closer (left + 1) left heap then left + 1 else left in
  if child < size && closer child i heap then swap i child heap.items >> siftDown child heap
  else ();

push (visit : Visit) (heap : Heap) =
  let end = !(heap.size) in
  set end visit heap.items >> heap.size := end + 1 >> siftUp end heap;

pop (heap : Heap) =
  let top = get 0 heap.items in
  let end = !(heap.size) - 1 in
  set 0 (get end heap.items) heap.items >> heap.size := end >> siftDown 0 heap >> top;

totalDistance (heap : Heap) (source : Int) =
  let distances = newArray nodeCount unreached in
  let reach (node : Int) (distance : Int) =
    if distance < get node distances
    then set node distance distances >> push { node = node; distance = distance } heap
    else ()
  in
  letrec search (_ : ()) : () =
    if !(heap.size) == 0 then ()
    else
      let visit = pop heap in
      (if visit.distance == get visit.node distances
       then forEach (\e -> reach e.target (visit.distance + e.cost)) (graph !! visit.node)
       else ()) >>
      search ()
  in
  reach source 0 >> search () >> sum (freeze distances);

sum (map (totalDistance (newHeap (nodeCount * degree))) (range 0 sourceCount))
