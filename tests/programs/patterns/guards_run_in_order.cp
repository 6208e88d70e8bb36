--> "123 4 | 1 1 | 2 4"
-- A guard runs only once its pattern has matched, and a case that fails it passes to the next.
log = ref "";
note (s : String) (answer : Bool) = log := !log ++ s >> answer;
f (x : { a : Int; b : Int | () }) =
  log := "" >>
  let chosen = switch x
    case { a = 1 } if note "1" (x.b == ()) => 1
    case { b = (n : Int) } if note "2" (n > 5) => 2
    case { a = 1; b } if note "3" (b == 9) => 3
    case _ => 4
  in "\(!log) \(chosen)";
"\(f { a = 1; b = 2 }) | \(f { a = 1; b = () }) | \(f { a = 2; b = 2 })"
