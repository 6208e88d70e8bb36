--> "1.0 true <Pair> \"s\" 3.0 4.0"
-- It looks at the value, so it also works where the type is a variable, whichever way the type
-- argument gets there.
type Shower = forall A. A -> String;
show A (x : A) = x.toString;
inside A (x : A) = show { field : A } { field = x };
use (f : Shower) = f Int & Bool (1 ,, true);
twice = show ,, (/\A. \(x : A) -> { size = 4 });
narrowed = twice : forall A. A -> String & { size : Int };
main = show Int 1 ++ " " ++ inside Bool true ++ " " ++ use show ++ " " ++
  { nested B (y : B) = inside B y }.nested String "s" ++ " " ++ narrowed Int 3 ++ " " ++
  (narrowed Top ()).size.toString
