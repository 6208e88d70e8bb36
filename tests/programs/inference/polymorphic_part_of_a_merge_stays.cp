--> 2
-- A part that fits as it is keeps its meaning, and the polymorphic one beside it is not instantiated.
id A (x : A) = x;
r : { f : Int -> Int } = { f = id } , { f (n : Int) = n + 1 };
r.f 1
