--> ()
-- `()` is the value of `Top`.
nothing : Top = ();
() , nothing
