--> "100000000 50000000.0"
-- Functions with more arguments than there are registers call each other 10^8 times.
type Step = Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Double -> String;
machine = new trait [self : { short : Int -> Int -> Double -> String; long : Step }] => {
  short (n : Int) (sum : Int) (x : Double) =
    if n == 0 then toString sum ++ " " ++ toString x else self.long (n - 1) sum n n n n n 2 x;
  long (n : Int) (sum : Int) (a : Int) (b : Int) (c : Int) (d : Int) (e : Int) (f : Int) (x : Double) =
    if a + b + c + d + e == 5 * (n + 1) then self.short n (sum + f) (x + 1.0) else "wrong";
};
machine.short 50000000 0 0.0
