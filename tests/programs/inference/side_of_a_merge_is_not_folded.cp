--> [1; 1; 1; 2]
-- The other side may be what has the expected type, however deep inside its side the call stands.
open array;

type T = () | { l : T };
ts : [T] = [()];
same A (x : A) = x;

direct : [T] = map (\x -> ()) [1; 2] , ts;
inField : { all : [T] } = { all = map (\x -> ()) [1; 2] } , { all = ts };
inCall : [T] = same (map (\x -> ()) [1; 2]) , ts;
stated : [T] & Int = (map (\x -> ()) [1; 2] : [T]) , 1;

[#direct; #(inField.all); #inCall; #(stated : [T])]
