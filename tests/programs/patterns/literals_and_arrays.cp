--> ["zero"; "minus"; "a"; "int"; "empty"; "text"; "yes"; "no"; "unit"; "half"; "none"; "one 4"; "pair 2"; "many"]
-- Each kind of literal, and arrays by their length.
f (x : Int | String | Bool | () | Double | [Int]) =
  switch x
  case 0 => "zero" case -3 => "minus" case 'a' => "a" case Int => "int"
  case "" => "empty" case (_ : String) => "text"
  case true => "yes" case false => "no" case () => "unit" case 0.5 => "half"
  case [] => "none" case [n] => "one \(n)" case [1; n] => "pair \(n)" case _ => "many";
[f 0; f (-3); f 97; f 5; f ""; f "x"; f true; f false; f (); f 0.5; f []; f [4]; f [1; 2]; f [2; 2]]
