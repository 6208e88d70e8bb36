--> ["x"; "mine"]
-- A later function does not hide the library's from the functions above it.
open string;
parse (s : String) : String = trim s; -- warning here
trim (s : String) : String = "mine";
[parse " x "; trim " x "]
