--| Pass
-- Parallel prefix circuits (after "Distributive Disjoint Polymorphism for Compositional
-- Programming"). Each interpretation is a trait of its own, though two depend on `width`.
open io;
open array;
open string;
open int;

type CircuitSig<C> = {
  Identity : Int -> C; -- so many wires
  Fan : Int -> C; -- the first wire is added to each of the others
  Beside : C -> C -> C;
  Above : C -> C -> C;
  Stretch : [Int] -> C -> C; -- wire i becomes the last of a group of so many
};

type Width = { width : Int };
width = trait implements CircuitSig<Width> => {
  (Identity       n).width = n;
  (Fan            n).width = n;
  (Beside       a b).width = a.width + b.width;
  (Above        a _).width = a.width;
  (Stretch groups _).width = sum groups;
};

type Depth = { depth : Int };
depth = trait implements CircuitSig<Depth> => {
  (Identity  _).depth = 0;
  (Fan       _).depth = 1;
  (Beside  a b).depth = max a.depth b.depth;
  (Above   a b).depth = a.depth + b.depth;
  (Stretch _ c).depth = c.depth;
};

type Fits = { fits : Bool };
fits = trait implements CircuitSig<Width => Fits> => {
  (Beside       a b).fits = a.fits && b.fits;
  (Above        a b).fits = a.fits && b.fits && a.width == b.width;
  (Stretch groups c).fits = c.fits && #groups == c.width;
  _.fits                  = true;
};

type Run = { run : [Int] -> [Int] };
run = trait implements CircuitSig<Width => Run> => {
  (Identity       _).run xs = xs;
  (Fan            _).run xs = mapIndexed (\i x -> if i == 0 then x else xs !! 0 + x) xs;
  (Beside       a b).run xs = a.run (take a.width xs) ++ b.run (drop a.width xs);
  (Above        a b).run xs = b.run (a.run xs);
  (Stretch groups c).run xs =
    let ends = mapIndexed (\i _ -> sum (take (i + 1) groups)) groups in
    let results = c.run (map (\end -> xs !! (end - 1)) ends) in
    concat (mapIndexed (\i end -> slice (end - groups !! i) (end - 1) xs ++ [results !! i]) ends);
};

-- Two ways to compute all the prefix sums of n inputs, and a mistake.
designs C = trait [self : CircuitSig<C>] => {
  serial = fix serial : Int -> C. \n ->
    if n == 1 then Identity 1
    else Above (Beside (serial (n - 1)) (Identity 1)) (Stretch [n - 1; 1] (Fan 2));
  sklansky = fix sklansky : Int -> C. \n ->
    if n == 1 then Identity 1
    else
      Above (Beside (sklansky (n / 2)) (sklansky (n - n / 2)))
        (Beside (Identity (n / 2 - 1)) (Fan (n - n / 2 + 1)));
  crooked = Above (Fan 2) (Fan 3);
};

type Circuit = Width & Depth & Fits & Run;
circuits = new width , depth , fits , run , designs @Circuit;

describe (name : String) (c : Circuit) =
  println
    (name ++ ": " ++
      if c.fits then
        "depth \(c.depth), gives " ++
          join " " (map (\n -> toString n) (c.run (range 1 (c.width + 1))))
      else "its wires do not fit");

describe "serial" (circuits.serial 8) >>
describe "Sklansky" (circuits.sklansky 8) >>
describe "crooked" circuits.crooked
