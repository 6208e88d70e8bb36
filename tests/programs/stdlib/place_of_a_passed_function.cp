--| Fails: place_of_a_passed_function.cp:5:10:
-- A library function that is passed on fails where it is named.
open array; open string;
sum (map parseInt ["1"]) +
sum (map parseInt ["1"; "x"])
