--> 3
-- What never returns may stand on the left of >>, as `exit 1` does.
stop (n : Int) : Bot = undefined;
if 1 < 2 then 3 else stop 1 >> 4
