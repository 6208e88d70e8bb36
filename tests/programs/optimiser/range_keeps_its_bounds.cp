--| Fails: index 4 is out of bounds for an array of length 4
-- A range that is not built still has bounds.
open array;
range 5 9 !! 4
