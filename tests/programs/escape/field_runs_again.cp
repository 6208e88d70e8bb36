--> "0 0 42 42 abbbc; 0 7 pqq; 0 5 lrr; 0 3 nn"
-- A field that was cut short runs again at its next use. One that had finished does not, even if
-- nothing else uses it, and neither does the finished side of a merge.
open control;
log = ref "";
note (text : String) = log := !log ++ text;
taken () = let text = !log in log := "" >> text;
way = ref ((\(n : Int) -> undefined) : Int -> Bot);
refusals = ref 0;
hurdle () : () = if !refusals > 0 then refusals := !refusals - 1 >> (!way) 0 else ();
attempt (action : () -> Int) = escape @Int (\leave -> way := leave >> action ());

chain (text : String) = new trait [self : { a : Int; b : Int }] => {
  a = note "a" >> 40;
  b = let first = self.a in note text >> hurdle () >> note "c" >> first + 2;
};
object = refusals := 2 >> chain (taken () ++ "b");
use () = attempt (\() -> object.b);
chained = "\(use ()) \(use ()) \(use ()) \(use ()) \(taken ())";

-- The object is made outside the field that alone uses it.
inner = new trait => { p = note "p" >> 7 };
outer = new trait => { q = let p = inner.p in note "q" >> hurdle () >> p };
nested = refusals := 1 >> "\(attempt (\() -> outer.q)) \(attempt (\() -> outer.q)) \(taken ())";

left = trait => { m = note "l" >> { x = 2 } };
right = trait => { m = note "r" >> hurdle () >> { y = 3 } };
both = new left , right;
sum () = attempt (\() -> let m = both.m in m.x + m.y);
merged = refusals := 1 >> "\(sum ()) \(sum ()) \(taken ())";

wide = new trait => { n = note "n" >> hurdle () >> { x = 3; y = 4 } };
narrow : { n : { x : Int } } = wide;
cast = refusals := 1 >> "\(attempt (\() -> narrow.n.x)) \(attempt (\() -> wide.n.x)) \(taken ())";

"\(chained); \(nested); \(merged); \(cast)"
