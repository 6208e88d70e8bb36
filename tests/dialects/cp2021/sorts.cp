--> "4!"
-- Several sorts share one pair of brackets, and `%` parts an input from an output.
type Size = { size : Int };
type Text = { text : String };
type Sig<A, B> = { Leaf : Int -> A, Wrap : A -> B };
size = trait implements Sig<Size, Top> => { (Leaf n).size = n; Wrap a = trait => () };
text = trait implements Sig<Size % Text, Text> => {
  (Leaf n).text = "!";
  (Wrap a).text = a.size.toString ++ a.text;
};
factory = (new size ,, text) : Sig<Size & Text, Text>;
(new factory.Wrap (new factory.Leaf 4)).text
