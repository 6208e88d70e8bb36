--> true
-- An alias takes its arguments in square brackets.
type Box[A, B] = { first : A, second : B };
type Twin[A] = Box[A, A];
box : Box[Twin[Int], Bool] = { first = { first = 1, second = 2 }, second = true };
main = box.second
