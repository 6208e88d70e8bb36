--> 3
-- The standard library is read in today's dialect, whatever opens it.
open table;
open string;
length "abc"
