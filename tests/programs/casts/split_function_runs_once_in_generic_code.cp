--> "1 1 1 1 1 1 1 1 1 1 1 / 2 2 2 2 / 1"
-- A function that a cast splits between a type variable and another part is still one function
-- when the halves come back together, unless the program has merged them.

type I = Int -> Int;
type B = Int -> Bool;
type S = Int -> String;
calls = ref 0;
both (n : Int) = calls := !calls + 1 >> (n , true);
all (n : Int) = calls := !calls + 1 >> (n , true , "s");
count (f : I & B) = calls := 0 >> let r = f 1 in toString !calls;

lib = {
  same X (Y * X) (x : X & Y) = x;
  flip X (Y * X) (x : X & Y) = x : Y & X;
  narrow X (Y * X) (Z * X & Y) (x : X & Z & Y) = x : X & Y;
  extend (X * B & S) (x : X & B) = (\(n : Int) -> "s") , x;
  peek (X * { f : B }) (x : X & { f : B }) = if x.f 0 then x else x;
  fields X (Y * X) (x : { f : X } & { f : Y }) = x;
  results X (Y * X) (x : Int -> X & Y) = x 0;
  through X (Y * X) (k : X & Y -> String) (x : X & Y) = k x;
  remerge X (Y * X) (x : X & Y) = (x : X) , (x : Y);
  cross X (Y * X) (x : X & Y) (y : X & Y) = (x : X) , (y : Y);
};
nested = { same X (Y * X) (x : X & Y) = lib.flip @Y @X x };
deep X (Y * X) (n : Int) (x : X & Y) : X & Y =
  if n == 0 then x else (deep @{ l : X } @{ l : Y } (n - 1) { l = x }).l;
repeat (n : Int) (f : I & B) : I & B = if n == 0 then f else repeat (n - 1) (lib.flip @I @B f);

once = [
  count (lib.same @I @B both);
  count (lib.flip @I @B both);
  count (lib.narrow @I @B @S all);
  count (lib.extend @I both);
  count (let x = lib.peek @{ f : I } { f = both } in x.f);
  count (lib.fields @I @B { f = both }).f;
  count (lib.results @I @B (\(n : Int) -> both));
  lib.through @I @B count both;
  count (nested.same @I @B both);
  count (deep @I @B 10 both);
  count (repeat 1000 both)
];
twice = [
  count (lib.remerge @I @B both);
  count (lib.cross @I @B both both);
  count (lib.same @I @B ((both : I) , (both : B)));
  count (lib.fields @I @B ({ f = both : I } , { f = both : B })).f
];
dropped = count (lib.narrow @I @B @S (both , (\(n : Int) -> calls := 100 >> "s")));

spaced (words : [String]) (i : Int) : String =
  if i == #words then "" else words !! i ++ " " ++ spaced words (i + 1);
spaced once 0 ++ "/ " ++ spaced twice 0 ++ "/ " ++ dropped
