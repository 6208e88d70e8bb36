--> 8
-- Of two fields with one label, the one that a cast drops is never evaluated.
wide (n : Int) : { l : Int & Bool } = if n == 0 then { l = 8; l = (undefined : Bool) } else wide (n - 1);
(wide 5 : { l : Int }).l
