--> 7.0
-- Commas part fields, and the merge is `,,`.
type Pair = { p : Int, q : Int };
both : Pair = { p = 1, q = 2 };
main = both.p + both.q + (both ,, { r = 4 }).r
