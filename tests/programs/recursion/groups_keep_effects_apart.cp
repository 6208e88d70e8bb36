--> [2; 1]
-- An effectful use of a group leaves its pure uses lazy.
cell = ref 0;
ping (f : Int -> Int) (n : Int) : Int = if n == 0 then f 0 else pong f (n - 1);
pong (f : Int -> Int) (n : Int) : Int = ping f n;
loud = ping (\n -> cell := 2 >> n) 3;
quiet = pong (\n -> 1 / n) 3;
[!cell; if true then 1 else quiet]
