--> "N (x) R@home <t> N"
-- White space after a command's name is text, and so is whatever follows it.
type Text = { text : String };
name = { text = "N" };
ref = { text = "R" };
tag A (x : Text) = { text = "<" ++ x.text ++ ">" };
open {
  Str (s : String) = trait => { text = s };
  Comp (a : Text) (b : Text) = trait => { text = a.text ++ b.text };
} in
`\name (x) \ref@home \tag@Int[t] \name`.text
