--| Fails: it went wrong
open basics;
orFail ({ error = "it went wrong" } : Int | Failure)
