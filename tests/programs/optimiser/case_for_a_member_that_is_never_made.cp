--> [0; 4; 0]
-- Only two of the three members are ever made, but the third has a case that calls it.
type Choice = () | (Int -> Int) | { size : Int };
grow (n : Int) (all : [Choice]) : [Choice] =
  if n == 0 then all
  else grow (n - 1) (all ++ [if n % 2 == 0 then ({ size = n * n } : Choice) else (() : Choice)]);
measure (choice : Choice) : Int =
  switch choice as held
  case () => 0
  case Int -> Int => held 1
  case { size : Int } => held.size;
choices = grow 3 ([] : [Choice]);
[measure (choices !! 0); measure (choices !! 1); measure (choices !! 2)]
