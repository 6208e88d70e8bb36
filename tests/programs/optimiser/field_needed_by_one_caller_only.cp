--> 27
-- One caller needs a field of the result and another does not, so the function may not evaluate it.
split (n : Int) (d : Int) : { quotient : Int; same : Int } =
  if n < 0 then split (-n) d else { quotient = n / d; same = n };
total (p : { quotient : Int; same : Int }) (k : Int) : Int =
  if k == 0 then p.same else total { quotient = p.quotient / 0; same = p.same + 1 } (k - 1);
(split (-20) 4).quotient + (split 9 0).same + total (split 10 0) 3
