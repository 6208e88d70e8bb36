--| Pass
-- Live variables in a control-flow graph with a loop (after "Imperative Compositional
-- Programming"). References tie the cycle, and the analysis is a trait that is merged into the nodes.
open io;
open array;
open string;

type NodeSig<Node> = {
  Assign : String -> [String] -> Node; -- the variable written, and those read
  Test : String -> Node;
  Return : String -> Node;
};

type Text = { text : String };
text = trait implements NodeSig<Text> => {
  (Assign x reads).text = x ++ " = f(" ++ join ", " reads ++ ")";
  (Test         x).text = "if " ++ x;
  (Return       x).text = "return " ++ x;
};

type Access = { writes : [String]; reads : [String] };
access = trait implements NodeSig<Access> => {
  (Assign     x _).writes = [x];
  _.writes                = [];
  (Assign _ reads).reads  = reads;
  (Test         x).reads  = [x];
  (Return       x).reads  = [x];
};

has (x : String) (set : [String]) = any (\y -> x == y) set;
without (gone : [String]) (set : [String]) = filter (\x -> not (has x gone)) set;

-- A variable is live before a node if the node reads it, or if it is live after and not written.
type Live = { live : Ref [String] };
type Flow = Live & { next : Ref [Live]; improve : () -> Bool };

flowNode = trait [self : Access & Flow] => {
  live = ref ([] : [String]);
  next = ref ([] : [Live]);
  improve () =
    let after = flatMap (\node -> !(node.live)) !(self.next) in
    let old = !(self.live) in
    forEach (\x -> if has x !(self.live) then () else self.live := !(self.live) ++ [x])
      (self.reads ++ without self.writes after) >>
    #!(self.live) > #old;
};

flow = trait => {
  Assign (_ : String) (_ : [String]) = flowNode;
  Test (_ : String) = flowNode;
  Return (_ : String) = flowNode;
};

type Node = Text & Access & Flow;

nodes : [Node] =
  open new text , access , flow in
  [
    Assign "sum" [];
    Assign "unused" ["n"];
    Test "n";
    Assign "sum" ["sum"; "n"];
    Assign "n" ["n"; "step"];
    Return "sum";
  ];
successors = [[1]; [2]; [3; 5]; [4]; [2]; []];

solve () : () = if count (\node -> node.improve ()) nodes > 0 then solve () else ();

forEachIndexed (\i node -> node.next := map (\j -> nodes !! j) (successors !! i)) nodes >>
solve () >>
forEach
  (\node ->
    println (padEnd 18 " " node.text ++ "live: " ++ join " " (sort (\a b -> a < b) !(node.live))))
  nodes
