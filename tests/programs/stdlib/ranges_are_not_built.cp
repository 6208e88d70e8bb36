--> []
-- Loops over ranges, which are not built, beside loops that only look like those that make them.
open array;
open check;

total (from : Int) (to : Int) = foldl (\s n -> s * 2 + n) 0 (range from to);
doubles (n : Int) (done : [Int]) : [Int] = if n >= 3 then done else doubles (n + 1) (done ++ [2 * n]);
backwards (n : Int) (done : [Int]) : [Int] = if n >= 3 then done else backwards (n + 1) ([n] ++ done);
through (n : Int) (done : [Int]) : [Int] = if n > 3 then done else through (n + 1) (done ++ [n]);
after (n : Int) (done : [Int]) : [Int] = if n >= 3 then done else after (n + 1) (done ++ [n]);
top = 9223372036854775807;

checks [
  is [total 1 4; total (-2) 0; total 3 3; total 4 1] [11; -5; 0; 0];
  is (map (\n -> top - n) (range (top - 2) top)) [2; 1];
  is [#(range 5 2); range 5 9 !! 3] [0; 8];
  is [doubles 0 [] !! 2; backwards 0 [] !! 0; #(through 0 []); after 0 [9] !! 0] [4; 2; 4; 9];
]
