--> []
open string;
open check;

least = -9223372036854775807 - 1;
isNoInt (text : String) = is (orElse (-1) (tryParseInt text)) (-1);
isNoDouble (text : String) = is (orElse (-1.0) (tryParseDouble text)) (-1.0);

checks [
  is [parseInt "0"; parseInt "-12"; parseInt "+007"] [0; -12; 7];
  is [parseInt "9223372036854775807"; parseInt "-9223372036854775808"] [-(least + 1); least];
  is (tryParseInt "9223372036854775808")
     { error = "cannot read \"9223372036854775808\" as an Int: it is out of range" };
  isNoInt ""; isNoInt "-"; isNoInt " 1"; isNoInt "1\NUL"; isNoInt "1.0"; isNoInt "0x1"; isNoInt "٣";
  isNoInt "-9223372036854775809"; isNoInt "99999999999999999999";
  is [parseRadix 16 "fF"; parseRadix 2 "-101"; parseRadix 36 "z"] [255; -5; 35];
  is (tryParseRadix 2 "2") { error = "cannot read \"2\" as an Int" };
  is [formatRadix 16 255; formatRadix 2 (-5); formatRadix 36 0] ["ff"; "-101"; "0"];
  is (formatRadix 16 least) "-8000000000000000";
  is (parseDouble "3") 3.0; is (parseDouble "-.5") (-0.5); is (parseDouble "1E+21") 1e21;
  is (parseDouble "0.1") 0.1; is (parseDouble "-Infinity") (-1.0 / 0.0);
  is (parseDouble "NaN") (0.0 / 0.0);
  isNoDouble ""; isNoDouble "."; isNoDouble "1."; isNoDouble "1e"; isNoDouble "0x10";
  isNoDouble "1 "; isNoDouble "1\NUL"; isNoDouble "inf";
  is [formatFixed 2 3.14159; formatFixed 0 2.7; formatFixed (-1) 2.0] ["3.14"; "3"; "2"];
  is [formatFixed 1 (-0.01); formatFixed 2 (1.0 / 0.0)] ["0.0"; "Infinity"];
]
