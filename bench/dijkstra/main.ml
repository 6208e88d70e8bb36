(* Dijkstra's algorithm with a binary heap: the sum of all distances from several sources. *)
type edge = { target : int; cost : int }
type visit = { node : int; distance : int }
type heap = { items : visit array; mutable size : int }

let node_count = 50000
let degree = 6
let source_count = 14
let unreached = 1000000000

let sum = Array.fold_left ( + ) 0

let edge node k =
  { target = (node * (2 * k * k + 1) + 7919 * k + 1) mod node_count;
    cost = 1 + (node * 31 + k * 17) mod 101 }

let graph = Array.init node_count (fun node -> Array.init degree (edge node))

let new_heap capacity = { items = Array.make capacity { node = 0; distance = 0 }; size = 0 }

let closer heap i j = heap.items.(i).distance < heap.items.(j).distance

let swap heap i j =
  let kept = heap.items.(i) in
  heap.items.(i) <- heap.items.(j);
  heap.items.(j) <- kept

let rec sift_up heap i =
  let parent = (i - 1) / 2 in
  if i > 0 && closer heap i parent then (swap heap i parent; sift_up heap parent)

let rec sift_down heap i =
  let left = 2 * i + 1 in
  let child = if left + 1 < heap.size && closer heap (left + 1) left then left + 1 else left in
  if child < heap.size && closer heap child i then (swap heap i child; sift_down heap child)

let push heap visit =
  heap.items.(heap.size) <- visit;
  heap.size <- heap.size + 1;
  sift_up heap (heap.size - 1)

let pop heap =
  let top = heap.items.(0) in
  heap.size <- heap.size - 1;
  heap.items.(0) <- heap.items.(heap.size);
  sift_down heap 0;
  top

let total_distance heap source =
  let distances = Array.make node_count unreached in
  let reach node distance =
    if distance < distances.(node) then begin
      distances.(node) <- distance;
      push heap { node; distance }
    end
  in
  reach source 0;
  while heap.size > 0 do
    let { node; distance } = pop heap in
    if distance = distances.(node) then
      Array.iter (fun e -> reach e.target (distance + e.cost)) graph.(node)
  done;
  sum distances

let () =
  let heap = new_heap (node_count * degree) in
  Printf.printf "%d\n" (sum (Array.init source_count (total_distance heap)))
