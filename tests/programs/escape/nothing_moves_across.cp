--> [1; 2; 3; 4; 5; 6; 7]
-- What comes after a leave is never evaluated, however sure it is to be needed otherwise.
open control;
open array;
zero = ref 0;
spin (n : Int) : Int = spin (n + 1);
guarded (check : () -> ()) (x : Int) (n : Int) : Int =
  check () >> (if n == 0 then x else x + guarded check x (n - 1));
sumOf (xs : [Int]) (check : Int -> ()) (i : Int) (total : Int) : Int =
  if i == 3 then total else check i >> sumOf xs check (i + 1) (total + xs !! 7);
divisor = !zero;
cell = ref 0;
[ escape @Int (\leave -> guarded (\() -> leave 1) (1 / divisor) 3);
  escape @Int (\leave -> let x = spin divisor in (if divisor == 0 then leave 2 else ()) >> x);
  escape @Int (\leave -> sumOf [1] (\_ -> leave 3) divisor 0);
  -- A leave whose result nothing uses still happens.
  escape @Int (\leave -> let unused = leave 4 in 0);
  escape @Int (\leave -> #[leave 5; 0]);
  escape @() (\leave -> cell := 6 >> leave () >> cell := 0) >> !cell;
  escape @Int (\leave -> #(map (\n -> if n == 7 then leave n else n) (range 0 1000)))
]
