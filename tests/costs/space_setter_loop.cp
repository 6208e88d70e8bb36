--> 999999
-- Setters in any order leave no chain behind, though their values are not needed until the end.
type State = { cfg : { m0 : Int; m1 : Int; m2 : Int; m3 : Int; m4 : Int; m5 : Int; m6 : Int; m7 : Int; m8 : Int } };
start : State = { cfg = { m0 = 0; m1 = 0; m2 = 0; m3 = 0; m4 = 0; m5 = 0; m6 = 0; m7 = 0; m8 = 0 } };
set (k : Int) (v : Int) (s : State) : State =
  if k == 0 then { s with cfg = { m0 = v } }
  else if k == 1 then { s with cfg = { m1 = v } }
  else if k == 2 then { s with cfg = { m2 = v } }
  else if k == 3 then { s with cfg = { m3 = v } }
  else if k == 4 then { s with cfg = { m4 = v } }
  else if k == 5 then { s with cfg = { m5 = v } }
  else if k == 6 then { s with cfg = { m6 = v } }
  else if k == 7 then { s with cfg = { m7 = v } }
  else { s with cfg = { m8 = v } };
go (i : Int) (r : Ref State) : State = if i == 1000000 then !r else r := set (i * 7 % 9) i !r >> go (i + 1) r;
(go 0 (ref start)).cfg.m0
