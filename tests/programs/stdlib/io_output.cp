--| Pass
open io;

print "a" >> print "" >> println "é" >> eprint "" >> eprintln "not in the output" >> flush () >>
orFail @() (tryPrint "b\n") >> println "" >> 7
