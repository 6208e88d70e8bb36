--> "other"
-- Merged functions can give a union's top-like member, which needs the result of neither.

both = (\(n : Int) -> n) , (\(n : Int) -> true);

switch (both : Int -> String | { b : Top }) 1 case String => "string" case Top => "other"
