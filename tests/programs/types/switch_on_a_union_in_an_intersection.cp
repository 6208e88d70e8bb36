--> 2
-- The cases cover the type together, though neither does alone.
switch ((1 : Int | Bool) , "s") case Bool => 1 case Int => 2
