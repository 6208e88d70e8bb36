--> 7
-- Patterns and upper-case names may be definitions, beside a type of the same name.
type Node = { m : Int };
(Node (x : Int)).m = x;
(leaf (x : Int)).m = x;
Four = 4;
node : Node = new Node 1;
node.m + (leaf 2).m + Four
