--> "abc 3 2"
-- A strict field is evaluated with its record, and effects stay in the order written.
log = ref "";
note (s : String) = log := !log ++ s >> 1;
r = { a = note "a"; !b = note "b"; lazy = 1 / 0; c = note "c" };
count (n : Int) (s : { sum : Int }) : { sum : Int } = if n == 0 then s else let !t = { s with !sum = s.sum + 1 } in count (n - 1) t;
"\(!log) \(r.a + r.b + r.c) \((count 2 { sum = 0 }).sum)"
