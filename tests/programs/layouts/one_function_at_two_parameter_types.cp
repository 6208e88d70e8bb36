--> "int 3 bool"
-- A function on a union is cast to one arrow for each member, and each arrow keeps its own argument.
show (v : Int | Bool) = switch v as x case Int => "int " ++ toString x case Bool => "bool";
split (n : Int) : (Int -> String) & (Bool -> String) = if n == 0 then show else split (n - 1);
(split 2 : Int -> String) 3 ++ " " ++ (split 2 : Bool -> String) true
