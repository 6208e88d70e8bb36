--> "1000000 3 2.5 { a = 1; b = \"x\" } 9223372036854775807 11 12 7 [1; 2] 100000"
-- Leaves of every kind of result, through deep recursion, methods, merges and other escapes.
open control;
descend (leave : Int -> Bot) (n : Int) : Int = if n == 1000000 then leave n else 1 + descend leave (n + 1);
-- Each level has an escape of its own, and the leave of level 3 passes through those below it.
levels (n : Int) (chosen : Int -> Bot) : Int =
  escape @Int (\leave -> if n == 6 then chosen 3 else levels (n + 1) (if n == 3 then leave else chosen));
pair (leave : Double -> Bot) (n : Int) : { x : Double; y : Int } =
  if n < 0 then { x = 0.0; y = 0 }
  else if n == 0 then leave 2.5
  else let p = pair leave (n - 1) in { x = p.x * 2.0; y = p.y + 1 };
first A (x : A) (y : A) : A = escape @A (\leave -> leave x >> y);
passed (choose : forall A. A -> A -> A) = choose @Int 9223372036854775807 0;
walker (leave : Int -> Bot) = new trait [self : { ping : Int -> Int; pong : Int -> Int }] => {
  ping (n : Int) = if n > 10 then leave n else self.pong (n + 1);
  pong (n : Int) = self.ping n;
};
count = ref 0;
"\(escape @Int (\leave -> descend leave 0)) \(levels 0 (\_ -> undefined)) " ++
"\(escape @Double (\leave -> (pair leave 5).x)) \(first { a = 1; b = "x" } { a = 2; b = "y" }) " ++
"\(passed first) \(escape @Int (\leave -> (walker leave).ping 0)) " ++
"\(escape @Int (\leave -> (((\(n : Int) -> (leave n : Int)) , (\(n : Int) -> leave 0 >> true)) 12 : Int))) " ++
"\((escape @(Int -> Int) (\leave -> leave (\n -> n + 1))) 6) " ++
"\(let xs = [1] ++ [!count + 2] in escape @() (\leave -> count := #(xs ++ [3]) >> leave ()) >> xs) " ++
"\(count := 0 >> times 100000 (\() -> escape @() (\next -> count := !count + 1 >> next () >> count := 0)) >> !count)"
