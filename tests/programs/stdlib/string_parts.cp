--> []
open string;
open check;

mixed = "aé€😀\NULz";
-- A stray continuation, an overlong NUL, a surrogate, and a sequence that is cut short.
broken = fromBytes [97; 0x80; 0xC0; 0x80; 0xED; 0xA0; 0x80; 0xE2; 0x82];

checks [
  is [length ""; length mixed; length broken] [0; 6; 9];
  is [byteLength ""; byteLength mixed] [0; 12];
  is (isEmpty "") true; is (isEmpty "\NUL") false;
  is [slice 1 4 mixed; slice (-5) 2 mixed; slice 4 99 mixed] ["é€😀"; "aé"; "\NULz"];
  is [slice 3 2 mixed; slice 0 1 ""; slice 0 9223372036854775807 mixed] [""; ""; mixed];
  is [take 2 mixed; take (-1) mixed; drop 4 mixed; drop 7 mixed] ["aé"; ""; "\NULz"; ""];
  is (take 3 broken ++ drop 3 broken) broken;
  is [charAt 3 mixed; charAt 4 mixed] ["😀"; "\NUL"];
  is [codePointAt 3 mixed; codePointAt 1 broken] [0x1F600; 0xFFFD];
  is (chars mixed) ["a"; "é"; "€"; "😀"; "\NUL"; "z"]; is (chars "") [];
  is (join "" (chars broken)) broken;
  is (codePoints mixed) [97; 233; 0x20AC; 0x1F600; 0; 122];
  is (fromCodePoints (codePoints mixed)) mixed; is (fromCodePoints []) "";
  is [fromCodePoint (-1); fromCodePoint 0xD800; fromCodePoint 0x110000] ["\xFFFD"; "\xFFFD"; "\xFFFD"];
  is (bytes "é\NUL") [0xC3; 0xA9; 0]; is (fromBytes [256 + 0xC3; 0xA9]) "é";
  is (reverse mixed) "z\NUL😀€éa"; is (reverse "") ""; is (bytes (reverse (take 2 broken))) [0x80; 97];
  is [repeat 3 "ab"; repeat 0 "ab"; repeat (-1) "ab"] ["ababab"; ""; ""];
  is [padStart 4 "0" "é"; padStart 1 "0" "abc"; padStart 4 "" "a"] ["000é"; "abc"; "a"];
  is (padEnd 6 "·-" "a") "a·-·-·";
]
