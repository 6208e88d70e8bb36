--> true
-- `!` is "not", and a prefix like `-`.
isZero (n : Int) = n == 0;
!isZero 1 && !{ flag = false }.flag && !(!true)
