--> 12.0
-- A definition hides an earlier one, which those in between keep.
type T = Bool;
type T = Int;
n = 1;
early (x : T) = x * n;
n = n + 1;
main = early 10 + n
