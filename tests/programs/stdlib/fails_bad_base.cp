--| Fails: the base 1 is not from 2 to 36
open string;
formatRadix 1 5
