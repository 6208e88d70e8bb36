--> 3
-- The fields of an interface may come partly from the parent.
interface Pair { left : Int; right : Int };
half = trait => { left = 1 };
whole = trait [self] implements Pair inherits half => { right = self.left * 2 };
let pair : Pair = new whole in pair.left + pair.right
