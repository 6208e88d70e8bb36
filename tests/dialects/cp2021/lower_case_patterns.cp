--> 3
-- A lower-case pattern makes a record, unless it names a self.
r = { (node (x : Int)).m = x, (tied [me : { n : Int }]).m = me.n };
(r.node 1).m + (r.tied ^ { n = 2 }).m
