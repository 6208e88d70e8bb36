--> true
-- The difference is taken once the argument is known.
type NoInt A = A \ Int;
(1 , true) : NoInt (Int & Bool)
