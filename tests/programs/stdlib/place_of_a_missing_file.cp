--| Fails: place_of_a_missing_file.cp:5:1:
-- A failure of input is placed at its call.
open io;
print "" >>
readFile "no such file"
