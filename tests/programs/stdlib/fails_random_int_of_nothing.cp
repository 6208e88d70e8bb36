--| Fails: there is no number from 3 up to 3
open random;
randomInt 3 3 (newRandom 1)
