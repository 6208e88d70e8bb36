--> []
-- Indexing, dropping and growing, on strings long enough to have marks.
open string;
open check;

size = 60000;
text = repeat (size / 3) "aé😀";

mirrored (i : Int) (same : Int) : Int =
  if i == length text then same
  else mirrored (i + 1) (if charAt i text == charAt (size - 1 - i) text then same + 1 else same);

eaten (rest : String) (total : Int) : Int =
  if length rest == size - 2000 then total else eaten (drop 1 rest) (total + codePointAt 0 rest % 2);

grown (so : String) : Int = if length so >= size then byteLength so else grown (so ++ "é");

checks [is (mirrored 0 0) (size / 3); is (eaten text 0) 1334; is (grown "") (2 * size)]
