--| Pass
-- A document that computes its own table of contents, with a picture in it:
--
--   cpc run contents.cp -- [html | latex | plain]
open io;
open array;
open doc;
open svg;

type Page = Html & Latex & Plain;

-- One more interpretation of documents: the list of their headings. It depends on the others.
type Headings = { headings : [Page] };
type Doc = Page & Headings;

headings = trait implements DocSig<Page => Headings> & SvgSig<Headings> => {
  (Comp first second).headings = first.headings ++ second.headings;
  (Section     title).headings = [title];
  _.headings                   = [];
};

-- The contents are part of the text that they are computed from. Laziness makes that work, since
-- finding the headings does not look inside a list.
article = trait [self : DocSig<Doc> & SvgSig<Doc> & { body : Doc; contents : Doc }] => {
  contents =
    Enumerate
      (foldl (\items title -> Comp items (Item (title , { headings = [] }))) (Str "")
        self.body.headings);
  body = `
\Paragraph[\Bold[Contents]]
\contents

\Section[Text stays text]
\Paragraph[Signs such as <b>, 100% & $5 mean \Emph[nothing] to the target.]

\Section[Documents \Emph[compute]]
\Paragraph[This one has \(#self.body.headings) sections, and \Code[6 * 7] is \(6 * 7).]

\Section[Pictures are documents too]
\Paragraph[\Picture{ width = 150.0; height = 50.0; description = "Three discs" }(Group (generate 3 (\i ->
  Fill (rgb (80 * i) 120 200) (Circle { x = [25.0; 75.0; 125.0] !! i; y = 25.0; radius = 20.0 }))))]
`;
};

body =
  (new htmlDoc , latexDoc , plainDoc , htmlSvg , latexSvg , plainSvg , headings , article).body;
title = "One source, three targets";
target = if #args > 0 then args !! 0 else "html";

switch target
case "html" => print (htmlPage title body)
case "latex" => print (latexPage title body)
case "plain" => print (plainPage title body)
case _ => eprintln "usage: contents [html | latex | plain]" >> exit 2
