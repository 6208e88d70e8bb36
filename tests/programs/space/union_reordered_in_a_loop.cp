--> 3000000
-- A function cast between two orders of a union a million times gathers no wrappers.
turn (f : Int -> Bool | Int) (n : Int) : Int -> Int | Bool = if n < 0 then turn f (n + 1) else f;
loop (f : Int -> Int | Bool) (n : Int) (sum : Int) : Int =
  if n == 0 then sum else switch f n as x case Int => loop (turn f n) (n - 1) (sum + x) case Bool => 0;
loop (\n -> 3) 1000000 0
