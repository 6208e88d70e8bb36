--> 5.0
-- An annotation after a trait casts its output, with what it inherits.
trait parent => { kept = 1; dropped = 2 };
trait child inherits parent => { own = 1 } : { kept : Int, own : Int };
o = new[{ kept : Int, own : Int, dropped : Int }] child & trait => { dropped = 3 };
main = o.kept + o.own + o.dropped
