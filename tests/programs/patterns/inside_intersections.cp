--> [7; 2; 3; 4]
-- A pattern finds a union inside an intersection, and the fields of an interface that extends another.
f (x : (Int | String) & { k : Int }) = switch x case (n : Int) => n case { k } => k;
interface Named { name : String };
interface Node extends Named { next : Node | (); size : Int };
g (n : Node) = switch n case { name = "a"; size } => size case { size } => size + 1;
[f (7 , { k = 1 }); f ("" , { k = 2 }); g { name = "a"; next = (); size = 3 }; g { name = "b"; next = (); size = 3 }]
