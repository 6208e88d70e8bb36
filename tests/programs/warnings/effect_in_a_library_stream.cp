--> 6
-- With an effect, `map` runs over the whole stream, though only its head is used.
open stream;
sum = ref 0;
seen = map (\(n : Int) -> sum := !sum + n >> n) (fromArray [1; 2; 3]); -- warning here
seen.head * !sum
