--> 3
-- An upper-case label under `..` is a term, and hides no type.
type K = Int;
f : { K : Int; a : Int } -> Int = \{ .. } -> $K + a : K;
f { K = 1; a = 2 }
