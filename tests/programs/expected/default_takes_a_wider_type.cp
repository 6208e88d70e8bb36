--> [0; 1]
-- An optional parameter has the expected type if that is above its default's.
kind : { x? : Int | Bool } -> Int = \{ x = 1 } -> switch x case Int => 0 case Bool => 1;
[kind {}; kind { x = true }]
