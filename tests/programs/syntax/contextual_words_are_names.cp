--> 7
-- `private` and `foreign` start a declaration only in front of another definition.
private (n : Int) = n;
foreign = 4;
pure = 3;
private foreign + pure
