--> "ba 230830, da 117680, ca 113990 of 44905"
-- Word frequency with the standard library: the commonest words of a 20 MB text. The text is the
-- file that the argument names, or else 2 MB of made-up prose ten times over.
open io;
open string;
open array;
open table;

next (seed : Int) = seed * 48271 % 2147483647;

spelling (rank : Int) : String =
  fromCodePoint (97 + rank % 26) ++ (if rank == 0 then "" else spelling (rank / 7));

-- Each range from 2^k to 2^(k+1) of the 65535 ranks is as likely as the others, as in Zipf's law.
power (k : Int) : Int = if k == 0 then 1 else 2 * power (k - 1);

prose (seed : Int) (done : String) : String =
  if byteLength done >= 2000000 then done
  else
    let least = power (seed % 16) in
    let word = spelling (least + seed / 16 % least) in
    prose (next seed) (done ++ (if seed % 11 == 0 then toUpper word ++ "\n" else word ++ " "));

text = if #args > 0 then readFile (args !! 0) else repeat 10 (prose 1 "");

counts = stringTable @Int ();
isCommoner (a : Entry String Int) (b : Entry String Int) =
  a.value > b.value || a.value == b.value && a.key < b.key;

forEach (\word -> update word 0 (\n -> n + 1) counts) (words (toLower text)) >>
let commonest = take 3 (sort isCommoner (entries counts)) in
join ", " (map (\entry -> entry.key ++ " " ++ toString entry.value) commonest)
  ++ " of " ++ toString (size counts)
