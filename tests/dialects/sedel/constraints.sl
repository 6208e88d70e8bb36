--> 3.0
-- A constraint has square brackets in a definition, and round ones elsewhere.
merge A [B * A] (x : A) (y : B) = x ,, y;
again : forall A (B * A). A -> B -> A & B = /\A (B * A). \x y -> merge A B x y;
main = again Bool Int true 3 + 0
