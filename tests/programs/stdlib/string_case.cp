--> []
open string;
open check;

checks [
  is (toUpper "azé ÿ straße ωж\NUL1") "AZÉ Ÿ STRASSE ΩЖ\NUL1"; is (toUpper "") "";
  is (toLower "@AZ[ É Ω Ж Ա 𐐀 漢") "@az[ é ω ж ա 𐐨 漢";
  -- These change their length in bytes.
  is (toLower "Ⱥ\x212A") "ⱥk";
  is (bytes (toUpper (fromBytes [97; 0xFF; 0xC3]))) [65; 0xFF; 0xC3];
  is (isUpper 65 && isUpper 0x416 && isLower 97 && isLower 0xDF) true;
  is (isUpper 0x2167 || isLower 0x2177 || isUpper 0x24B6 || isLower 0x24E9 || isLower 0x345) false;
  is (isUpper 97 || isUpper 49 || isUpper (-1) || isLower 65 || isLower 0x6F22) false;
  is (isDigit 48 && isDigit 57) true; is (isDigit 47 || isDigit 58) false;
  is (isSpace 32 && isSpace 10 && isSpace 0x2003) true; is (isSpace 0 || isSpace 0x200B) false;
]
