--> ({ a = 1 } , { b = "b" })
-- On one side of a merge, unrelated branches are cast to the part that both have.
(if true then { a = 1; x = 0 } else { a = 2; y = 0 }) , { b = "b" } : { a : Int; b : String }
