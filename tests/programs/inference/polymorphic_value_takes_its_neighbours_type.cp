--> [[1; 2]; []; [3]; []; []]
-- An empty value is instantiated beside a fold's function, another branch, or an expected field.
empty A : [A] = [];
fold2 A B (f : B -> A -> B) (z : B) (x : A) (y : A) = f (f z x) y;
push A (xs : [A]) (x : A) = xs ++ [x];
folded = fold2 (\xs x -> push xs x) empty 1 2;
chosen = if #folded > 0 then empty else folded;
record : { rows : [[Int]]; make : Int -> [Int] } = { rows = [empty]; make _ = empty };
[folded; chosen; push empty 3; record.rows !! 0; record.make 0]
