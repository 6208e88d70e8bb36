--> [12; 12]
-- A truth value that generic code also uses for streams is still needed by a later `if`.
interface Stream { head : Int; tail : Stream };
from (n : Int) : Stream = { head = n; tail = from (n + 1) };
nth (s : Stream) (i : Int) : Int = if i == 0 then s.head else nth s.tail (i - 1);

type Pass = forall A. A -> A;
passes : [Pass] = [/\A. \(x : A) -> x; /\A. \(x : A) -> let y = x in y];
count = ref 0;

run (i : Int) : Int =
  let pass = passes !! i in
  let !truth = pass @Bool (i >= 0) in
  count := (if pass @Bool truth then 1 else 0) >>
  count := !count + nth (pass @Stream (from 0)) 1 >>
  if truth then 10 + !count else 0;

[run 0; run 1]
