--| Fails: cannot read "no such file.txt": No such file or directory
open io;
println "before" >> println (readFile "no such file.txt")
