--> [2; 4]
-- Two casts of one function that the program merges are two functions, in generic code too.

calls = ref 0;
both (n : Int) = calls := !calls + 1 >> (n , true);
lib = { swap A (B * A) (x : A & B) = (x : B) , (x : A) };
let first = ((both : Int -> Int) , (both : Int -> Bool)) 1 in
let before = !calls in
let second = lib.swap @(Int -> Int) @(Int -> Bool) both 1 in
[before; !calls]
