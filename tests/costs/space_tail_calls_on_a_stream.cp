--> 4000000
-- Methods that walk a stream call each other in constant stack.
type Nats = fix Nats. () | { head : Int; tail : Nats };
type Cell = { head : Int; tail : Nats };
from (n : Int) : Nats = if n < 0 then undefined else fold @Nats { head = n; tail = from (n + 1) };
first (s : Nats) = switch unfold @Nats s as cell case Cell => cell.head case () => 0;
rest (s : Nats) : Nats = switch unfold @Nats s as cell case Cell => cell.tail case () => s;
type Walk = Int -> Nats -> Int;
pair = new trait [self : { ping : Walk; pong : Walk }] implements { ping : Walk; pong : Walk } => {
  ping n s = if first s < 0 || n <= 0 then first s else self.pong (n - 1) (rest s);
  pong n s = if first s < 0 || n <= 0 then first s else self.ping (n - 1) (rest s);
};
pair.ping 4000000 (from 0) + pair.pong 0 (from 0)
