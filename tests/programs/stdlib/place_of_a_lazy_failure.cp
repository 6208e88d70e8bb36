--| Fails: place_of_a_lazy_failure.cp:4:8:
-- The end of a stream fails at the call that made it.
open stream;
none = take 0 (countFrom 1);
(take 1 (countFrom 1)).head + none.head
