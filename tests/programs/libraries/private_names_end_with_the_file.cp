--> 112
-- A private name hides the program's own while the library lasts, and can be defined again after it.
scale = 100;
open secretive;
type Amount = String;
helper = 2;
scale + helper + tenfold 1
