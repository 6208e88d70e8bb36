--> 717951
-- Mutable graphs: nodes that refer to each other through cells, searched depth first and relaxed
-- until their distances settle.

size = 1500;

interface Node { edges : Ref [{ to : Node; cost : Int }]; distance : Ref Int; visit : Ref Int };
type Edge = { to : Node; cost : Int };

far = 1000000;

node (_ : ()) = fold @Node { edges = ref ([] : [Edge]); distance = ref far; visit = ref 0 };

nodes (n : Int) (made : [Node]) : [Node] = if n == 0 then made else nodes (n - 1) (made ++ [node ()]);

connect (graph : [Node]) (count : Int) (seed : Int) : () =
  if count == 0 then ()
  else let from = graph !! (count % #graph) in
       from.edges := !(from.edges) ++ [{ to = graph !! (seed % #graph); cost = 1 + seed % 17 }] >>
       connect graph (count - 1) ((seed * 75 + 74) % 65537);

-- The number of nodes that this search is the first to reach.
reach (stamp : Int) (from : Node) : Int =
  if !(from.visit) == stamp then 0
  else from.visit := stamp >>
       let edges = !(from.edges) in
       letrec go (i : Int) (count : Int) : Int =
         if i == #edges then count else go (i + 1) (count + reach stamp (edges !! i).to)
       in go 0 1;

relax (from : Node) (changed : Ref Bool) =
  let edges = !(from.edges) in
  letrec go (i : Int) : () =
    if i == #edges then ()
    else let edge = edges !! i in
         let through = !(from.distance) + edge.cost in
         (if through < !(edge.to.distance) then edge.to.distance := through >> changed := true else ()) >>
         go (i + 1)
  in go 0;

settle (graph : [Node]) : () =
  let changed = ref false in
  letrec go (i : Int) : () = if i == #graph then () else relax (graph !! i) changed >> go (i + 1) in
  go 0 >> if !changed then settle graph else ();

digest (graph : [Node]) (i : Int) (sum : Int) : Int =
  if i == #graph then sum else digest graph (i + 1) ((sum * 31 + !((graph !! i).distance)) % 1000003);

round (i : Int) =
  let graph = nodes (500 + i % 1000) [] in
  connect graph (4 * #graph) i >>
  (graph !! 0).distance := 0 >>
  settle graph >>
  digest graph 0 (reach 1 (graph !! 0) + reach 2 (graph !! 1));

loop (i : Int) (sum : Int) : Int =
  if i == size then sum else loop (i + 1) ((sum * 31 + round i) % 1000003);

loop 0 0
