--> 2.0
-- `trait name` is a definition.
type Counter = { start : Int, next : Int };
trait counter [self : Counter] => { start = 1; next = self.start + 1 };
main = (new[Counter] counter).next
