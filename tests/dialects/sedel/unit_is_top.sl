--> <Pair>
-- `()` is the value of `Top`, so it merges with anything, and the merge is still a pair.
nothing : Top = ();
main = () ,, nothing
