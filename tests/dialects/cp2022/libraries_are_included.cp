--> 30
-- Each `open` reads its library again, in the scope at that place.
factor = 1;
open scaled;
first = scaled;
factor = 2;
open scaled;
first + scaled
