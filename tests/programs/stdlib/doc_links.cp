--> [true; true]
-- A link is live only if its address is relative or has a safe scheme, however that is spelt.
open array;
open doc;

liveIn (address : String) : Int =
  let e = open new htmlDoc , latexDoc in Link address (Str "text") in
  (if contains "href" e.html then 1 else 0) + (if contains "href" e.latex then 1 else 0);

safe = ["https://a/b:c"; "HTTP://a"; " mailto:a@b"; "a.html"; "../a:b"; "?a:b"; "#a:b"; "//a:80/"; ""];
unsafe = [
  "javascript:alert(1)"; "JaVaScRiPt:a"; " javascript:a"; "\SOHjavascript:a"; "java\tscr\nipt:a";
  "javascript://a/%0Aalert(1)"; "data:text/html,a"; "vbscript:a"; "run:a"; "view-source:https://a";
];

[all @String (\address -> liveIn address == 2) safe; all @String (\address -> liveIn address == 0) unsafe]
