--> ({ b = "x" } , ({ b = "x" } , { c = 1 }))
-- Only two of the three members are made, so the union is a pointer that may be null.
type Wide = { b : String; c : Int };
pass (n : Int) (x : { b : String } & (Wide | ())) : { b : String } & (Wide | ()) =
  if n == 0 then x else pass (n - 1) x;
pass 2 { b = "x"; c = 1 } : ({ b : String } | Wide | ()) & (Wide | () | { b : String })
