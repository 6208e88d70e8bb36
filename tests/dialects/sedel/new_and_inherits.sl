--> 3.0
-- `&` parts traits, and `new[T]` makes a `T` and no more.
trait a => { a = 1; hidden = 9 };
trait b [self : { a : Int }] => { b = self.a + 1 };
trait both [self : { a : Int }] inherits a & b => {};
o = new[{ a : Int, b : Int }] a & b;
main = (o ,, { hidden = 0 }).hidden + o.b + (new[{ a : Int }] both).a
