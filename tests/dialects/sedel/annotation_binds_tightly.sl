--> 6.0
-- `: T` casts only the operand before it.
twice (n : Int) = { twice = 2 * n };
merged = { a = 1 } ,, { b = 1, a = 9 } : { b : Int };
main = merged.a + merged.b + (twice (2 ,, "dropped") : Int).twice
