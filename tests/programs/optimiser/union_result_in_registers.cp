--> "3:9 none 2:4 none"
-- A record inside a union is returned as its fields, also where the union holds the other member.
type Found = { at : Int; square : Int };
find (xs : [Int]) (x : Int) (i : Int) : Found | () =
  if i == #xs then () else if xs !! i == x then { at = i; square = i * i } else find xs x (i + 1);
show (r : Found | ()) = switch r as f case Found => toString f.at ++ ":" ++ toString f.square case () => "none";
kept = [find [5; 6; 7] 7 0; find [] 1 0];
again (i : Int) (r : Found | ()) : String = if i == 0 then show r else again (i - 1) r;
again 2 (find [1; 2; 3; 4] 4 0) ++ " " ++ again 1 (find [1] 2 0) ++ " " ++ again 1 (kept !! (#kept - 2)) ++ " " ++ again 3 (kept !! 1)
