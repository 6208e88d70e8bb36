--> ({ front = [2; 0; 4; 6] } , { back = [6; 4; 0; 2] })
-- An element that is there on some paths is appended at either end.
front (i : Int) : [Int] =
  if i > 6 then [] else (if i % 2 == 0 then [i] else if i == 3 then [0] else []) ++ front (i + 1);
back (i : Int) : [Int] =
  if i > 6 then [] else back (i + 1) ++ (if i == 3 then [0] else if i % 2 == 1 then [] else [i]);
{ front = front 1; back = back 1 }
