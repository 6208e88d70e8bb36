--> ({ first = { a = 1 } } , { kept = ({ a = 1 } , { b = 2 }) })
-- Two arguments give the supertype among them, and a function's parameter narrows nothing.
first A (x : A) (y : A) = x;
keep A (test : A -> Bool) (x : A) = x;
{ first = first { a = 1; b = 2 } { a = 3 }; kept = keep (\(r : { a : Int }) -> true) { a = 1; b = 2 } }
