--| Fails: index 2 is out of bounds for a string of length 2
open string;
charAt 2 "éé"
