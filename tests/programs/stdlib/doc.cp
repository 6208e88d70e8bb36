--| Pass
open io;
open doc;

awkward = "<a href='x'>\"&\" \\{#$%_^~|} é\NUL" ++ fromBytes [0xFF];

inline E = trait [self : TextSig<E> & InlineSig<E>] => {
  styled = `\Emph[a]\Bold[b]\Code[c]\\\Link("http://x/?a=1&b=%20#c{ }")[d]`;
};

sample E = trait [self : DocSig<E>] inherits inline @E => {
  body = `\Section[Só & so]\Subsection[Next]
\Paragraph[ \(awkward) ]\Paragraph[\Comp(super.styled)(Str "")]
\Enumerate[
  \Item[one \Itemize[\Item[inner]\Item[too]]]
  \Item[[two\\lines]
]\Verbatim("a  <b>\n\\end{alltt}")`;
};

blocks : BlockSig<Plain> = new plainDoc;
page = (new htmlDoc , latexDoc , plainDoc , sample @(Html & Latex & Plain)).body;

println (escapeHtml "" ++ escapeLatex "" ++ (new blocks.Section { plain = "" }).plain) >>
print (htmlPage "<T>" page) >> print (latexPage "100%" page) >>
print (replace "\NUL" "(NUL)" (fromCodePoints (codePoints (plainPage "Té" page))))
