--> 3
-- In `A | ()`, a unit says nothing about A.
otherwise A (fallback : A) (value : A | ()) = switch value as x case () => fallback case A => x;
otherwise 1 () + otherwise 1 2
