--> 3.5
-- `Int` and `Double` are one type.
half (n : Int) : Double = n / 2;
main = half 7
