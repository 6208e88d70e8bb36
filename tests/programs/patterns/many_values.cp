--> [[0; 1; 5; 10; 0; 0]; [1; 0; 10; 6; 0]]
-- More than a few literals are found by halving.
number (n : Int) = switch n
  case 50 => 5 case -1 => 1 case 20 => 2 case 90 => 9 case 30 => 3 case 40 => 4 case 60 => 6
  case 70 => 7 case 80 => 8 case 100 => 10 case _ => 0;
word (s : String) = switch s
  case "" => 1 case "b" => 2 case "ba" => 3 case "c" => 4 case "d" => 5 case "é" => 6 case "f" => 7
  case "g" => 8 case "h" => 9 case "a" => 10 case _ => 0;
[[number (-2); number (-1); number 50; number 100; number 101; number 55]; [word ""; word "bb"; word "a"; word "é"; word "z"]]
