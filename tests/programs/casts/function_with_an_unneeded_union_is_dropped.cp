--> [1; 0]
-- A merged function does not run if no member of the target has a use for the union that it gives.

c = ref 0;
g (n : Int) : String | Bool = c := 9 >> true;
f = ((\(n : Int) -> n) , g) : Int -> Int | ();
let x = switch f 1 as n case Int => n case () => 0 in [x; !c]
