--| Fails: place_of_fail.cp:5:41: runtime error: negative
-- `fail` reports the place where it is called.
open basics;
odd (n : Int) = if n > 9 then fail "large" else n;
check (n : Int) = if n >= 0 then n else fail "negative";
odd 1 + check (-1)
