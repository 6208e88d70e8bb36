--> "3"
-- The first type argument is given, and so casts the value; the second is inferred.
apply A B (f : A -> B) (x : A) = f x;
apply @Int (\n -> toString n) (3 , true)
