--> ("Int" , "Bool")
-- Each arrow of an intersection gets the argument as its own parameter, so the results can differ.

name (x : Int | Bool) = switch x case Int => "Int" case Bool => "Bool";
(name : (Int -> String) & (Bool -> String)) (1 , true)
