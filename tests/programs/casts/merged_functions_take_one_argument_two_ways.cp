--> 46
-- Two merged functions are given one function, which each of them calls with another type.
type F = Int | Int -> { c : Int; d : Int };
g = (\(h : F) -> (h : Int | Int -> { c : Int })) , (\(h : Int -> { d : Int }) -> (h : Int | Int -> { d : Int }));
k : F -> F = g;
(k (\(x : Int | Int) -> { c = (x : Int); d = (x : Int) }) 46).d
