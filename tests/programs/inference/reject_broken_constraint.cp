--| Error: B would be Int
-- An inferred type argument is held to its constraint.
join A (B * A) (a : A) (b : B) = a , b;
join 1 2 -- error here
