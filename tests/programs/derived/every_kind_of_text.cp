--> ["(1 , true)"; "(1 , { a = 1; b = 2.0 })"; "{ a = (1 , \"s\") }"; "{ f = <function>; r = <ref>; t = {}; u = () }"; "{ x = <value> }"; "[[]; [\"\\n\"]]"; "{ name = \"n\"; size = 1 }"]
-- Each row of the table of results, as `toString` writes it.
generic A (x : A) = toString { x };
interface Sized extends { name : String } { size : Int };
[toString (1 , true); toString (1 , { a = 1; b = 2.0 }); toString { a = 1; a = "s" };
 toString { f (x : Int) = x; r = ref 1; t = {}; u = () }; generic 1; toString [[]; ["\n"]];
 toString ({ name = "n"; size = 1 } : Sized)]
