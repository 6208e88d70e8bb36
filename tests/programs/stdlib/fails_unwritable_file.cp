--| Fails: cannot write "no such folder/x": No such file or directory
open io;
writeFile "no such folder/x" "text"
