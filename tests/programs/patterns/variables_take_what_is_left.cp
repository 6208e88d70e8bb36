--> "4 x! 7 \"s\" 3"
-- A whole case has the members that are left, and a part has the union of those that match.
type V = Int | String | { a : Int } | { a : String; b : Int };
rest (v : Int | String | ()) = switch v case () => 0 case String => 0 case n => n + 1;
named (v : V) = switch v as x case { a } => toString a case (_ : Int) => "" case _ => x ++ "!";
whole (v : V) : V = switch v case 0 => 1 case other => other;
"\(rest 3) \(named "x") \(named { a = 7 }) \(named { a = "s"; b = 1 }) \(whole 3)"
