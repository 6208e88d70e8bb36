--> [9; 3; 0; 12; 45; 6]
-- Arrays that are never built: an element that is not needed is not computed, and effects keep their order.
open array;

slow (n : Int) : Int = if n <= 0 then undefined else if n == 1 then 1 else 1 + slow (n - 1);
log = ref 0;
noted (n : Int) = log := !log * 10 + n >> n;

evens (n : Int) =
  sum (mapIndexed (\i x -> if i % 2 == 0 then x else 0) (generate n (\i -> slow ((i + 1) % 2 * (i + 1)))));
lengthOnly (n : Int) = #(map (\x -> slow (x - x)) (range 0 n));
backwards (n : Int) = sum (map slow (range n 1));
twice (n : Int) = let xs = map (\x -> x * 2) (range 0 n) in sum xs + sum xs;
ordered (n : Int) = forEach (\x -> log := !log * 10 + x + 3) (map noted (range 1 n)) >> !log % 100;
negative (n : Int) = foldl (\total x -> total - x) 0 (map (\x -> x + 0) (range (0 - n) 1));

map (\f -> f 3) [\(n : Int) -> evens (n + 2); lengthOnly; backwards; twice; ordered; negative]
