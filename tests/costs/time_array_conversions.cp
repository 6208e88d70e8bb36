--> 200000
-- An array that a polymorphic field converts, extends and converts back is not copied each time.
lib = { push A (x : A) (xs : [A & { n : Int }]) (y : A & { n : Int }) = xs ++ [y] };
type Row = { a : Int; b : Int; n : Int };
go (i : Int) (rows : [Row]) : Int =
  if #rows == 200000 then (rows !! 199999).n + 1
  else go (i + 1) (lib.push @{ a : Int; b : Int } { a = 1; b = 2 } rows { a = 1; b = 2; n = i });
go 0 []
