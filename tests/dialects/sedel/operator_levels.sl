--> "ab3.0"
-- `^` is looser than `,,`, and `++` is tighter than `==`.
trait adder [self : { a : Int, b : Int }] => { total = self.a + self.b };
main = if "a" ++ "b" == "ab" then "ab" ++ (adder ^ { a = 1 } ,, { b = 2 }).total.toString else ""
