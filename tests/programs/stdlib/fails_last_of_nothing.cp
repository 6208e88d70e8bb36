--| Fails: the array is empty
open array;
last @Int []
