--> 1
-- Generic code sees two parameters where its caller has one. The function still runs once.

calls = ref 0;
both (n : Int) = calls := !calls + 1 >> (n , true);
lib = { same A (f : (A -> Int) & (Int -> Bool)) = f };
let result = lib.same @Int both 1 in !calls
