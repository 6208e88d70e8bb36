--> "0 2 0 5 lrrr"
-- A cast can still drop a side of a merged field after a leave has cut that field short.
open control;
log = ref "";
way = ref ((\(n : Int) -> undefined) : Int -> Bot);
refusals = ref 2;
attempt (action : () -> Int) = escape @Int (\leave -> way := leave >> action ());
left = trait => { m = log := !log ++ "l" >> { x = 2 } };
right = trait => {
  m = log := !log ++ "r" >>
    (if !refusals > 0 then refusals := !refusals - 1 >> (!way) 0 else ()) >> { y = 3 }
};
cell = ref (new left , right);
sum () = attempt (\() -> let m = (!cell).m in m.x + m.y);
narrowed () = attempt (\() -> (!cell : { m : { x : Int } }).m.x);
"\(sum ()) \(narrowed ()) \(sum ()) \(sum ()) \(!log)"
