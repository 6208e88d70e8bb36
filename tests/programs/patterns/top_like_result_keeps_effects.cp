--> 3
-- A body that is reached in two ways still runs if its type is Top.
count = ref 0;
f (x : { a : Bool; b : Bool }) : () =
  let _ = switch x case { a = true; b = true } => {} case _ => count := !count + 1 >> {} in ();
f { a = true; b = false } >> f { a = false; b = true } >> f { a = true; b = true } >> f { a = false; b = false } >> !count
