--> 2
-- A record is folded into the member of a union whose unfolding it has.
interface Node { value : Int; next : Node | () };
list : Node = { value = 1; next = { value = 2; next = () } };
switch list.next as node case Node => node.value case () => 0
