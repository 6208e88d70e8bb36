--> []
open basics;
open check;

refusal : Int | Failure = { error = "no" };
absent : Int | () = ();

checks [
  is (orElse 1 refusal) 1; is (orElse 1 absent) 1; is (orElse 1 (2 : Int | ())) 2;
  is (orElse (fail "not needed" : Int) (2 : Int | Failure)) 2;
  is (orFail (2 : Int | Failure)) 2;
  is (not true) false; is (not false) true;
  is (seq { lazy = undefined : Int } 3) 3;
]
