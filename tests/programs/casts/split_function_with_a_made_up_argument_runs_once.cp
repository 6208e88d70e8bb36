--> 1
-- Both halves give the function the same member, which is made up, so they are one call.

calls = ref 0;
both (x : Top | { b : Int }) = calls := !calls + 1 >> (1 , true);
let result = (both : (Top -> Int) & ({ b : Int } -> Bool)) { b = 1 } in !calls
