--> []
open string;
open check;

checks [
  is (indexOf "b" "éébb") 2; is (indexOf "x" "abc") (); is (indexOf "" "") 0;
  is (indexOf "\NULb" "a\NUL\NULb") 2;
  is (indexFrom "é" 2 "ééaé") 3; is (indexFrom "é" 9 "é") ();
  is (lastIndexOf "é" "ééaéb") 3; is (lastIndexOf "long" "x") (); is (lastIndexOf "" "éé") 2;
  is (contains "bc" "abc") true; is (contains "cd" "abc") false; is (contains "" "") true;
  is (startsWith "é" "éa") true; is (startsWith "éab" "éa") false; is (startsWith "" "") true;
  is (endsWith "a" "éa") true; is (endsWith "é" "éa") false; is (endsWith "aéa" "éa") false;
  is (compare "a" "b" < 0 && compare "é" "z" > 0 && compare "a" "a\NUL" < 0) true;
  is (compare "a" "a") 0;
  is (hash ("a" ++ "b")) (hash "ab"); is (hash "ab" != hash "ba" && hash "" >= 0) true;

  is (split "," "a,,é,") ["a"; ""; "é"; ""]; is (split "," "") [""];
  is (split "aa" "aaaaa") [""; ""; "a"]; is (split "" "aé") ["a"; "é"];
  is (split "\NUL" "a\NULb") ["a"; "b"];
  is [join ", " []; join ", " ["a"]; join ", " ["a"; ""; "b"]] [""; "a"; "a, , b"];
  is (lines "") []; is (lines "\n") [""]; is (lines "a\r\n\nb\rc") ["a"; ""; "b\rc"];
  is (lines "a\nb\n") ["a"; "b"];
  is [unlines []; unlines ["a"; ""]] [""; "a\n\n"];
  is (words " a\t\né\x3000\&b\NUL ") ["a"; "é"; "b\NUL"]; is (words "") []; is (words " ") [];
  is (tokens isDigit "1é22--333") ["1"; "22"; "333"]; is (tokens isDigit "é") [];
  is [replace "aa" "é" "aaaaa"; replace "" "x" "ab"; replace "a" "aa" "aba"] ["ééa"; "ab"; "aabaa"];
  is [trim " \ta b\xA0\n"; trim "  "; trim ""] ["a b"; ""; ""];
  is [trimStart " é "; trimEnd " é "] ["é "; " é"];
  is (bytes (trim (fromBytes [32; 0xA0; 32]))) [0xA0];
]
