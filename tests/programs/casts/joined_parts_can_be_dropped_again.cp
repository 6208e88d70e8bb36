--> "1 f"
-- Fields and functions that one cast joined are still apart for a later cast that drops one.

log = ref "";
f (n : Int) = log := !log ++ "f" >> n;
g (n : Int) = log := !log ++ "g" >> true;
functions : Int -> Int & Bool = f , g;
fields : { l : Int & Bool } = { l = 1 } , { l = (undefined : Bool) };

toString ((functions : Int -> Int) (fields : { l : Int }).l) ++ " " ++ !log
