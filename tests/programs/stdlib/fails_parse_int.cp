--| Fails: cannot read "12x" as an Int
open string;
parseInt "12x"
