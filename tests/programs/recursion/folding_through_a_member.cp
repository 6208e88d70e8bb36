--> "2 [{ key = \"k\"; value = [1] }]"
-- A member that is itself on the cycle is folded and unfolded on the way.
type Tree = () | Node;
type Node = { left : Tree; right : Tree };
type Json = Int | [Json] | Object;
type Object = [{ key : String; value : Json }];
size (t : Tree) : Int = switch t as n case () => 0 case Node => 1 + size n.left + size n.right;
grow (t : Tree) : Tree = switch t case { left } => { left = t; right = left } case () => { left = (); right = () };
j : Json = [{ key = "k"; value = [1] }];
"\(size (grow (grow ()))) \(j)"
