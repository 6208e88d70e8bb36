--| Fails: cannot read "" as a Double
open string;
parseDouble ""
