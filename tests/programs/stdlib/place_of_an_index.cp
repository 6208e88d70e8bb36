--| Fails: place_of_an_index.cp:6:1: runtime error: index 3 is out of bounds
-- An index that a library function takes on trust fails at its call.
open array;
cells = newArray 3 0;
set 0 (get 1 cells) cells >>
get 3 cells
