--| Fails: the end
open basics;
1 + fail ("the " ++ "end")
