--> 6
-- A pattern names its self inside its parentheses.
type Sig<E> = { Node : Int -> E };
twice = trait implements Sig<{ once : Int } % { twice : Int }> => {
  (Node x [me : { once : Int }]).twice = me.once + x;
};
((new twice).Node 1 ^ { once = 5 }).twice
