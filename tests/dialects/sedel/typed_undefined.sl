--> 1.0
-- The first SEDEL gave `undefined` a type argument.
first A (x : A) = if true then x else undefined A;
main = first Int 1
