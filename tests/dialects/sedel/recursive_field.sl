--> 120.0
-- A field that states its result type sees itself.
main = { factorial (n : Int) : Int = if n == 0 then 1 else n * factorial (n - 1) }.factorial 5
