--> [2; 3; 1]
-- A lambda that states a recursive parameter does not keep a later argument from choosing a subtype.
type S = { a : Int; next : () | S };
s : S & { b : Int } = ({ a = 1; next = () } : S) , { b = 2 };

pick A B (choose : B -> B -> B) (key : A -> B) (x : A) : B = choose (key x) (key x);
on A B (compare : B -> B -> Int) (key : A -> B) (x : A) : Int = compare (key x) (key x);

[ (pick (\(x : S) y -> y) (\n -> s) 1).b;
  on (\(x : S) y -> x.a + y.b) (\n -> s) 1;
  if toString (pick (\(x : S) y -> y) (\n -> s) 1) == "{ a = 1; next = (); b = 2 }" then 1 else 0 ]
