--> 6
-- A polymorphic value is instantiated for a parameter or an annotation that is not polymorphic.
id A (x : A) = x;
apply A B (f : A -> B) (x : A) = f x;
onInt (f : Int -> Int) = f 2;
apply id 1 + onInt id + id id 3
