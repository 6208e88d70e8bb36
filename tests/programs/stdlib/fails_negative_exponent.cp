--| Fails: the exponent -1 is negative
open int;
pow 2 (-1)
