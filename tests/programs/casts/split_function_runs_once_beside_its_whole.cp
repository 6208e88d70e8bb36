--> 1
-- One half of a split function may be all of it. It still runs once for each call.

calls = ref 0;
both (n : Int) = calls := !calls + 1 >> (n , true);
twice = both : (Int -> Int) & (Int -> Int & Bool);
let result = twice 1 in !calls
