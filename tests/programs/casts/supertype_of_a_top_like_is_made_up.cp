--> (({ a = {} } , { b = {} }) , { c = 7 })
-- Subtyping is transitive: Int is below `{ a : Top }`, and that is below `{ a : Bool | Top }`.

f = 1 : Int -> Bool | Top;
(1 : { a : Bool | Top }) , { b = f 2 } , ({ c = 7 } : { c : Int | Top })
