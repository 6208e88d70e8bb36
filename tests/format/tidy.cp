--> 1
open array;

type ExpSig<E> = {
  Lit : Int → E;
  Add : E -> E -> E;
  Zero : E;
};
interface Named<S> A extends { name? : String } { rename : A -> Named };
type Wide =
  forall A (B * A).
    { first : A; second : B } -> { third : [A]; fourth : Ref B } ->
      Trait<{ fifth : A } => { sixth : B }> -> (A | B) \ A;
private foreign pure absolute : Int -> Int = "labs";
printer = trait [self : Top] implements ExpSig<{ print : String }> inherits base => {
  (Lit   n).print = toString n;
  -- Both sides.
  (Add l r).print = "\( l.print )+\(r.print)";
  (Zero).print    = "0";

  [self]@(Neg e).size = 1;
  override _.depth    = 0 -- by default
};
literals = [0x2A; 0o52; 010; 1.50E+3; '\n'; "a\   \b"; - -1; ! !r; #!xs; √2.0];
text = `Keep   \Bold  [this]   \( 1+2 )
      as it is`;
rows = [
  1000000; 2000000; 3000000; 4000000; 5000000; 6000000; 7000000; 8000000; 9000000; -1000000;
  2000000; 3000000
];
changes r = { r with a = 1; !b = 2 } ,, r [a <- b] \ c \\ { d : Int } +, $C @Sig<A> ^ r;
compared a b =
  [a < -b] >> a >= b >> f @T<A> >> (ΛX (Y * X). \() _ { x : Int; y = 0; .. } -> x : Int);
choose e =
  switch e as v
  case { op = '+'; left } if left > 0 => 1
  case [-3; (x : Sig<A>)] => 2
  case Int | Bool => 3;
local =
  let !x = 1 in
  let { a; b } = r in
  letrec {
    even n : Bool = odd n;
    odd n : Bool = even n;
  } in

  open r in
  x;
long (first : Int) (second : Int) (third : Int) (fourth : Int) (fifth : Int) (sixth : Int)
    (seventh : Int) : Int =
  if first > second then forEach (range first second) (\index ->
    println (toString index) >> println (toString (index * third + fourth)) >> println "done")
  else if {- rarely -} third then 1 -- one
  else fix go : Int -> Int. \n -> go n;
empty = { -- nothing
  {- yet {- nested -} -}
};
1 -- the end

{- really -}
