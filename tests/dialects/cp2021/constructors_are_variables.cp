--> 3
-- `Node 1` is a trait, which `new` makes an object of.
open { Node (n : Int) = trait => { value = n } } in
(new Node 1).value + (new Node 2 ,, trait => { other = 0 }).value
