--> true
-- `<` and `>` bind tighter than `==`.
main = 1 < 2 == 4 > 3
