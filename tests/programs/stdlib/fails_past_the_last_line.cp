--| Fails: there are no more lines
open io;
readLine ()
