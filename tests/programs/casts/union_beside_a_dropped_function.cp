--> "yes 7"
-- A cast converts the union that one merged function gives, and drops another that takes an Int.
number (n : Int) = n + 1;
other (s : String) = { size = 7 };
choice (s : String) : Bool | (String & Double) = s , 1.5;
kept : String -> (Bool | String) & { size : Int } = number , other , choice;
let r = kept "yes" in
(switch (r : Bool | String) as x case Bool => "no" case String => x) ++ " " ++ toString r.size
