--> []
open json;
open string;
open check;

again (text : String) = switch tryParseJson text case { error } => error case (json : Json) => formatJson json;
nested (depth : Int) = repeat depth "[" ++ repeat depth "]";
point : Json = { members = [{ key = "x"; value = 1 }; { key = "tags"; value = ["a"; true; (); []] }] };

checks [
  is (formatJson point) "{\"x\":1,\"tags\":[\"a\",true,null,[]]}";
  is (prettyJson point) "{\n  \"x\": 1,\n  \"tags\": [\n    \"a\",\n    true,\n    null,\n    []\n  ]\n}";
  is (parseJson (prettyJson point) == point) true; is (formatJson [1.0 / 0.0; 0.5]) "[null,0.5]";
  is (formatJson (member "x" point)) "1"; is (formatJson (member "y" point)) "null";
  is (formatJson (member "a" (parseJson "{\"a\":1,\"a\":2}"))) "2"; is (formatJson (member "a" 3)) "null";

  is (again " [ 0, -0, -12, 1.5e2, 1E-2, false, {} ]\r\n") "[0,-0.0,-12,150.0,0.01,false,{}]";
  is (again "[9223372036854775807,-9223372036854775808]") "[9223372036854775807,-9223372036854775808]";
  is (again "[9223372036854775808,-9223372036854775809,1e22]") "[9223372036854776000.0,-9223372036854776000.0,1e+22]";
  is (again "\"a\\n\\\"\\\\\\/\\b\\u00e9\\uD83D\\uDE00\"") "\"a\\n\\\"\\\\/\\u0008é😀\"";
  is (again "\"\\ud800\\u0041\\udc00\"") ("\"" ++ fromCodePoints [0xFFFD; 'A'; 0xFFFD] ++ "\"");

  is (again "") "line 1, column 1: expected a value, found the end";
  is (again "[1,\n \"é\" é]") "line 2, column 6: expected `,` or `]`, found \"é\"";
  is (again "[1,]") "line 1, column 4: expected a value, found \"]\"";
  is (again "{\"a\" 1}") "line 1, column 6: expected `:`, found \"1\"";
  is (again "{1}") "line 1, column 2: expected a key, found \"1\"";
  is (again "01") "line 1, column 2: expected the end, found \"1\"";
  is (again "1.") "line 1, column 3: expected a digit, found the end";
  is (again "1e999") "line 1, column 1: the number is too large";
  is (again "nul") "line 1, column 4: expected the rest of `null`, found the end";
  is (again "\"a\n\"") "line 1, column 3: expected the rest of the string, found \"\\n\"";
  is (again "\"\\u12") "line 1, column 6: expected a hexadecimal digit, found the end";
  is (again (nested 1000) == nested 1000) true;
  is (again (nested 1001)) "line 1, column 1001: arrays and objects may nest only 1000 deep"
]
