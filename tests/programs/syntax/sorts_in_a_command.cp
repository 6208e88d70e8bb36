--> "box<b>"
-- After a command's type argument `<` starts a sort, and after an argument it is text.
type Box<E> = { item : E };
type Text = { text : String };
name A (_ : Int) = { text = "box" };
open { Str (s : String) = trait => { text = s }; Comp (a : Text) (b : Text) = trait => { text = a.text ++ b.text } } in
  `\name @Box<Box<Int>> (1)<b>`.text
