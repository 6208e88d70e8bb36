--| Fails: place_of_a_string_index.cp:4:28: runtime error: index 2 is out of bounds for a string of length 2
open string;
text = "é€";
charAt 1 text ++ toString (codePointAt 2 text)
