--> "11 z true"
-- Code that is not specialised sees Ref (A & {x : Int}) through a view of the same cell.
type Bump = forall (A * { x : Int }). Ref (A & { x : Int }) -> Ref (A & { x : Int });
bump : Bump = /\(A * { x : Int }). \r -> r := (!r : A) , { x = !r.x + 10 } >> r;
point = ref { z = "z"; x = 1; a = 2.5 };
use (f : Bump) = f @{ a : Double; z : String } point;
let same = use ([bump] !! 0) in
toString !point.x ++ " " ++ !same.z ++ " " ++ toString (same == point)
