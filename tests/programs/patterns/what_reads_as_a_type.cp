--> [1; 1; 2; 3; 5]
-- `[()]` is a type and `[(); ()]` a pattern. A type case unfolds only if nothing else could reach it.
type Json = Int | [Json];
f (x : [()]) = switch x case [(); ()] => 2 case [()] => 1;
g (x : Int | Json) = switch x case Int => 4 case Top => 3;
h (x : Int | Json) = switch x case (n : Int) => n case _ => 0;
[f []; f [()]; f [(); ()]; g (5 : Json); h (5 : Json)]
