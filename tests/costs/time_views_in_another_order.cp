--> 800000
-- No views gather on what goes into a polymorphic field as one type and comes out as an equivalent one.
open basics;
lib = {
  cell A (B * A) (r : Ref (A & B)) = r : Ref (B & A);
  array A (B * A) (xs : [A & B]) = xs : [B & A];
};
type Pair = { a : Int; b : Int };
type Count = { n : Int };
go (i : Int) (r : Ref (Pair & Count)) (xs : [Pair & Count]) : Int =
  if i == 0 then (!r).n
  else
    let n = (!r).n + (xs !! 0).n in
    seq n (r := { a = 1; b = 2; n }) >> go (i - 1) (lib.cell @Pair @Count r) (lib.array @Pair @Count xs);
go 400000 (ref { a = 1; b = 2; n = 0 }) [{ a = 1; b = 2; n = 2 }]
