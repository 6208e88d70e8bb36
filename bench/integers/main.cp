--> 153266
-- A million integers, put in order by the standard library's sort.
open array;

size = 1000000;

numbers (seed : Int) (made : [Int]) : [Int] =
  if #made == size then made else numbers (seed * 48271 % 2147483647) (made ++ [seed % 1000000000]);

foldl (\digest n -> (digest * 31 + n) % 1000003) 0 (sort (\a b -> a < b) (numbers 1 []))
