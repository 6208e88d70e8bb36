--> 400000
-- A reference gathers no views as it passes through a polymorphic field.
lib = { pass A (r : Ref (A & { n : Int })) = r };
go (i : Int) (r : Ref { a : Int; b : Int; n : Int }) : Int =
  if i == 0 then (!r).n
  else let n = (!r).n in r := { a = 1; b = 2; n = 400001 - i } >> go (i - 1) (lib.pass @{ a : Int; b : Int } r);
go 400000 (ref { a = 1; b = 2; n = 0 })
