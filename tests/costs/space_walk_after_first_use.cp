--> 2000001
-- Strictness leaves a walk after the last use of the stream's start, where call-by-need has it.
interface Nats { head : Int; tail : Nats };
from (n : Int) : Nats = if n < 0 then undefined else { head = n; tail = from (n + 1) };
nth (k : Int) (s : Nats) : Int = if k == 0 then s.head else nth (k - 1) s.tail;
report (n : Int) (s : Nats) (last : Int) : Int =
  if n > 0 then 0 + report (n - 1) s last else if s.head < 0 then undefined else last;
let s = from 0 in let last = nth 1000000 s in let second = s.tail.head in
let t = from 0 in second + last + report 2 t (nth 1000000 t)
