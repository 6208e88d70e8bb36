--> 9
-- The expected type reaches a lambda inside a union.
run { step = \(n : Int) -> n } = step 3;
run { step n = n * n }
