--| Fails: place_of_a_failure_two_calls_deep.cp:4:
-- `swap` hands its index on to `get`, and a bad one is still the program's fault.
open array;
swap 0 7 (newArray 2 0)
