--> { a = (true , "s") }
-- A union gives one part of a field and its neighbour the other, within a member of a union.

either : { a : Int } | { a : Bool } = { a = true };
(either , { a = "s" }) : { a : (Int | Bool) & String | () }
