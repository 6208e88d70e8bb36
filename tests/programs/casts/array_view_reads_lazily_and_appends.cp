--> [3; 1; 4; 9]
-- An array that a function casts keeps its length and its unevaluated elements, and can grow.

type Narrow = { x : Int };
narrow (n : Int) (wide : [{ x : Int; y : Int }]) : [Narrow] = if n == 0 then wide else narrow (n - 1) wide;
xs = narrow 3 [{ x = 1; y = 2 }; undefined; { x = 4; y = undefined }];
ys = xs ++ [{ x = 9 }];
[#xs; (xs !! 0).x; (ys !! 2).x; (ys !! 3).x]
