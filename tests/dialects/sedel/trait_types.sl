--> 3.0
-- `Trait[O]` asks nothing of its self, and `Trait[I, O]` asks for an `I`.
free : Trait[{ a : Int }] = trait => { a = 1 };
bound : Trait[{ a : Int }, { b : Int }] = trait [self : { a : Int }] => { b = self.a + 1 };
main = (free ^ ()).a + (bound ^ { a = 1 }).b
