--> ({ b = 2 } , { a = 1 })
-- The order of the fields shows which case's type the whole has.
switch (true : Int | Bool) case Bool => { a = 1; b = 2 } case Int => { b = 3; a = 4 }
