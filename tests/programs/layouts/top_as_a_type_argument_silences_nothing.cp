--> 2
-- The result type of `twice` is not top-like as written, so it runs.
calls = ref 0;
tick A (x : A) = calls := !calls + 1 >> x;
twice A (x : A) = tick @A (tick @A x);
let unused = twice @Top 1 in !calls
