--> 7.0
-- A lambda is a trait, a trait is applied, and a merge of traits can be taken apart again.
type A = { a : Int };
lambda (self : A) = { b = self.a + 1 };
trait one => { a = 1 };
trait needy [self : { c : Int }] => { d = self.c };
o = new[A & { b : Int }] trait [self : A] inherits lambda & one => {};
main = o.b + (lambda ^ { a = 2 }).b + (one ()).a + (((one ,, needy) : Trait[A]) ()).a
