--| Fails: out of bounds
open array;
set 3 1 (newArray 3 0)
