--| Fails: index -1 is out of bounds
open string;
codePointAt (-1) "abc"
