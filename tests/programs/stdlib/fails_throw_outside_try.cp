--| Fails: nobody catches this
open control;
caught = try @Int (\() -> throw "this is caught");
throw "nobody catches this" : Int
