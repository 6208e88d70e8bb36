--> []
open random;
open array;
open int;
open check;

random : Random = newRandom 1234567;
draws (from : Int) (to : Int) = generate 300 (\_ -> randomInt from to random);
spread (ns : [Int]) = [foldl min maxInt ns; foldl max minInt ns];

checks [
  -- What SplitMix64 gives for this seed.
  is [randomBits random; randomBits random; randomBits random]
     [6457827717110365317; 3203168211198807973; -8629252141511181193];
  is (randomInt 1 7 random) 4; is (randomDouble random) 0.889529490618583; is (randomBool random) false;
  is (spread (draws (-2) 3)) [-2; 2]; is (spread (draws (maxInt - 1) maxInt)) [maxInt - 1; maxInt - 1];
  is (all (\n -> n >= -5) (draws (-5) maxInt)) true;
  is (any (\n -> n < 0) (draws minInt maxInt)) true;
  -- Without the refused draws, two thirds of these would be in the lower half.
  is (count (\n -> n < 3074457345618258602) (draws 0 6148914691236517204) < 175) true;
  is (spread (generate 100 (\_ -> choose [7; 8; 9] random))) [7; 9];
  is (sort (\a b -> a < b) (shuffle (range 0 50) random)) (range 0 50);
  is (shuffle (range 0 50) random == range 0 50) false;
  is (#(shuffle @Int [undefined; undefined] random)) 2; is (shuffle @Int [] random) []
]
