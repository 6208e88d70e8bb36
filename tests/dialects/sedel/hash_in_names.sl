--> 3.0
-- `#` is part of a name.
type T# = Int;
x#1 : T# = 3;
main = x#1
