--| Pass
open io;

halve (n : Int) = if n % 2 == 0 then n / 2 else println "odd" >> exit 0;

println (toString (halve 4)) >> println (toString (halve 3)) >> exit 1 >> println "not reached"
