--| Fails: index -1 is out of bounds for an array of length 3
open array;
get (-1) (newArray 3 true)
