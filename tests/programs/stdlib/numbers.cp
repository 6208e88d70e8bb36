--> []
open math;
open check;

nan = 0.0 / 0.0;
near (a : Double) (b : Double) = is (abs (a - b) < 1e-12) true;

checks [
  is (maxInt + 1) minInt; is (toString minInt) "-9223372036854775808";
  is (abs (-3)) 3; is (abs (-2.5)) 2.5; is (abs minInt) minInt; is (1.0 / abs (-0.0)) infinity;
  is (min 1 2) 1; is (max 1 2) 2; is (min 1.5 0.5) 0.5; is (max 1.5 0.5) 1.5;
  is (min nan 1.0) nan; is (min 1.0 nan) nan; is (max nan 1.0) nan; is (max 1.0 nan) nan;
  is [clamp 0 9 (-1); clamp 0 9 5; clamp 0 9 10] [0; 5; 9]; is (clamp 0.0 1.0 1.5) 1.0;
  is [compare minInt maxInt; compare 2 2; compare 3 2] [-1; 0; 1];
  is [compare 0.5 1.0; compare nan nan; compare nan infinity; compare 1.0 nan] [-1; 0; 1; -1];
  is [pow 2 10; pow 0 0; pow (-3) 3; pow 2 64] [1024; 1; -27; 0]; is (pow 4.0 0.5) 2.0;
  is [gcd 12 18; gcd (-4) 6; gcd 4 (-6); gcd 0 0] [6; 2; 2; 0];
  is [bitAnd 12 10; bitOr 12 10; bitXor 12 10; bitAnd (-1) 5] [8; 14; 6; 5];
  is [shiftLeft 4 1; shiftLeft 63 1; shiftLeft 64 1; shiftLeft (-1) 8] [16; minInt; 0; 4];
  is [shiftRight 1 (-7); shiftRight 99 (-7); shiftRight 99 7; shiftRight minInt 1] [-4; -1; 0; 0];

  is (isNaN nan) true; is (isNaN infinity) false;
  is (isFinite 1e308) true; is (isFinite infinity) false; is (isFinite nan) false;
  is (toDouble (-3)) (-3.0); is (toDouble maxInt) 9223372036854775808.0;
  is [toInt 2.9; toInt (-2.9); toInt nan; toInt 1e30; toInt (-infinity)] [2; -2; 0; maxInt; minInt];
  is [floor 2.5; floor (-2.5); ceil 2.5; ceil (-2.5)] [2; -3; 3; -2];
  is [round 2.5; round (-2.5); round 0.49999999999999994] [3; -3; 0];
  is [round (-0.49999999999999994); round (-2.4); round infinity; round nan] [0; -2; maxInt; 0];
  is (sqrt 9.0) 3.0; is (sqrt (-1.0)) nan; is (hypot 3.0 4.0) 5.0;
  near (exp 1.0) 2.718281828459045; near (log 10.0) 2.302585092994046; is (log 0.0) (-infinity);
  near (log2 8.0) 3.0; near (log10 0.001) (-3.0);
  near (sin (pi / 6.0)) 0.5; near (cos (pi / 3.0)) 0.5; near (tan (pi / 4.0)) 1.0;
  near (asin 0.5) (pi / 6.0); near (acos 0.5) (pi / 3.0); near (atan 1.0) (pi / 4.0);
  near (atan2 1.0 (-1.0)) (0.75 * pi);
]
