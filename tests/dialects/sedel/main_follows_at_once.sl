--> 1.0
-- Nor does the one before `main`.
one = 1
main = one
