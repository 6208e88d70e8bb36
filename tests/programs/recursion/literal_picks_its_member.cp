--> "[{ key = \"a\"; value = [1; ()] }] 3"
-- Members with the same labels, or two arrays, are told apart by what the literal shows.
type Json = () | Int | [Json] | [{ key : String; value : Json }];
type Step = { kind : Int; run : Int -> Int } | { kind : String; run : String -> Int };
j : Json = [{ key = "a"; value = [1; ()] }];
s : Step = { kind = 1; run = \n -> n + 1 };
"\(j) \(switch s case { kind = (_ : Int); run } => run 2 case _ => 0)"
