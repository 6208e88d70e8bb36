--> 999999000000
-- The first rounds go deeper than the rest, and what they leave on the stack must not keep the stream.
open stream;
foldl (\sum x -> sum + x) 0 (take 2000000 (flatMap (\x -> fromArray [x; x]) (countFrom 0)))
