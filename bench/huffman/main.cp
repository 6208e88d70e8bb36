--> 40751627
-- Huffman coding: encodes texts as strings of 0 and 1, decodes them, and counts the bits.
open array;
open string;

type Leaf = { symbol : Int };
interface Tree { weight : Int; shape : Leaf | { zero : Tree; one : Tree } };
type Fork = { zero : Tree; one : Tree };

textLength = 100000;
rounds = 100;

letter (n : Int) = let r = n * n % 1000003 in 97 + (r % 26) * (r / 26 % 27) / 26;
sample (k : Int) = fromCodePoints (generate textLength (\i -> letter (k * textLength + i)));

leaves (text : String) : [Tree] =
  let counts = newArray 128 0 in
  forEach (\c -> set c (get c counts + 1) counts) (codePoints text) >>
  let leaf (c : Int) (n : Int) : Tree = { weight = n; shape = { symbol = c } } in
  filter (\t -> t.weight > 0) (mapIndexed leaf (freeze counts));

combine (trees : [Tree]) : Tree =
  if #trees == 1 then trees !! 0
  else
    let sorted = sort (\a b -> a.weight < b.weight) trees in
    let a = sorted !! 0 in
    let b = sorted !! 1 in
    let fork : Tree = { weight = a.weight + b.weight; shape = { zero = a; one = b } } in
    combine ([fork] ++ drop 2 sorted);

encode (root : Tree) (text : String) =
  let codes = newArray 128 "" in
  letrec assign (tree : Tree) (code : String) : () =
    switch tree.shape as s
    case Leaf => set s.symbol code codes
    case Fork => assign s.zero (code ++ "0") >> assign s.one (code ++ "1")
  in
  assign root "" >> join "" (map (\c -> get c codes) (codePoints text));

decode (root : Tree) (bits : String) =
  let out = newArray root.weight 0 in
  letrec walk (tree : Tree) (at : Int) (done : Int) : () =
    switch tree.shape as s
    case Leaf => set done s.symbol out >> if at < length bits then walk root at (done + 1) else ()
    case Fork => walk (if charAt at bits == "0" then s.zero else s.one) (at + 1) done
  in
  walk root 0 0 >> fromCodePoints (freeze out);

roundTrip (text : String) : Int =
  let root = combine (leaves text) in
  let bits = encode root text in
  if decode root bits == text then length bits else fail "the text came back changed";

sum (map (\k -> roundTrip (sample k)) (range 0 rounds))
