--> "from String"
-- A function goes into a member of a union only if it also takes that member's parameter.

f = (\(s : String) -> true) , (\(s : String) -> s);

switch (f : (Int -> String) | (String -> Bool))
case Int -> String => "from Int"
case String -> Bool => "from String"
