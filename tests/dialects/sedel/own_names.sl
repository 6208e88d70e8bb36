--> true
-- `/=` is "not equal", `%` is part of a name, and three later keywords are names.
mixin% (open : Int) (implements : Int) (extends : Int) = open + implements /= extends;
main = mixin% 1 2 4
