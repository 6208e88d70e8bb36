--> 4000000
-- A stream that is defined by itself, and starts with a number, is freed as it is walked.
open stream;
nats : Stream Int = cons 0 (map (\x -> x + 1) nats);
switch find (\x -> x >= 4000000) nats as found case Int => found case () => 0
