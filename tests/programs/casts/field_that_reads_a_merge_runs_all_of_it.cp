--> "ab"
-- A field that reads a merged field is one value. Narrowing it drops no side of what it reads.

log = ref "";
t = trait [self : { l : Int & Bool }] => {
  l = log := !log ++ "a" >> 1;
  l = log := !log ++ "b" >> true;
  m = self.l;
};
narrow (n : Int) (o : { m : Int & Bool }) : { m : Int } = if n == 0 then o else narrow (n - 1) o;
let m = (narrow 2 (new t)).m in !log
