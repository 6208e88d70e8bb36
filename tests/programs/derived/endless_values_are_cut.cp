--> [8003; 12003; 4]
-- A thousand unfoldings are shared by all the parts of a value.
open string;
type Line = { n : Line };
type Tree = [Tree];
line : Line = { n = line };
tree : Tree = [tree; tree];
[length (toString line); length (toString tree) + 5000; length (toString [[]:Tree])]
