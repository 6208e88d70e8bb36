-- Prints a LaTeX page of random documents from a seed, or with `plain` the text that it must show.
open io;
open doc;
open svg;

state = ref (parseInt (args !! 0));
below (limit : Int) : Int =
  state := (!state * 1103515245 + 12345) % 0x80000000 >> !state / 256 % limit;

-- What is typed, and what is read.
type Text = { typed : String; read : String };
same (text : String) : Text = { typed = text; read = text };
pieces = [
  same "\n\n"; same "\n \n"; same "\r\r"; same "\t"; same " "; same "--"; same "-"; same ",,";
  same "!`"; same "?`"; same "''"; same "<<"; same "office"; same "\\end{alltt}"; same "\\par{}";
  same "^^M"; same "[x]"; same "éßñ"; same "λ"; same (repeat 90 "W");
  { typed = "\x85"; read = "?" }; { typed = "\NUL"; read = "?" };
  { typed = fromBytes [0xFF]; read = "?" }; { typed = "漢"; read = "[U+6F22]" };
  { typed = "\x1F600"; read = "[U+1F600]" };
];
text (count : Int) : Text =
  if count == 0 then same ""
  else
    let first = if below 2 == 0 then pieces !! below (#pieces) else same (fromCodePoint (32 + below 95)) in
    let rest = text (count - 1) in
    { typed = first.typed ++ rest.typed; read = first.read ++ rest.read };

type Sample = Latex & { read : String };
reading (e : Latex) (read : String) : Sample = { latex = e.latex; read = read };
constructors = new latexDoc , latexSvg;

around (choice : Int) (address : String) (e : Latex) : Latex =
  open constructors in
  [Emph e; Bold e; Code e; Link address e; Section e; Subsection e; Paragraph e; Itemize e; Enumerate e;
   Item e] !! (choice - 6);

document (depth : Int) : Sample =
  open constructors in
  let choice = if depth == 0 then below 2 else below 16 in
  if choice < 2 then
    let t = text (below 8) in reading (if choice == 0 then Str t.typed else Verbatim t.typed) t.read
  else if choice < 6 then
    let first = document (depth - 1) in
    let second = document (depth - 1) in
    reading (Comp first (if choice == 2 then Comp Endl second else second)) (first.read ++ second.read)
  else
    let address = (text (below 4)).typed in
    let e = document (depth - 1) in
    reading (around choice address e) e.read;

documents (count : Int) : Sample =
  open constructors in
  if count == 0 then reading (Str "") ""
  else
    let first = document (below 5) in
    let rest = documents (count - 1) in
    reading (Comp (Paragraph first) rest) (first.read ++ rest.read);

open constructors in
let title = text 4 in
let body = documents 150 in
let label = text 2 in
let picture =
  Picture { width = 300.0; height = 20.0; description = label.typed }
    (Text (point 0.0 10.0 , { size = 3.0; align = "left" }) label.typed) in
print (if #args > 1 then title.read ++ body.read ++ label.read
       else latexPage title.typed (Comp body picture))
