--> 60000000
-- More arguments than any target has registers for, in a loop far too long for the stack.
type Loop = {
  few : Int -> Int;
  many : Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Double -> Int
};
step (small : Bool) = trait [self : Loop] => {
  few (n : Int) = if small then n else self.many n (n % 2) (n % 3) (n % 5) (n % 7) (n % 9) (n % 4) 1 0.5;
  many (n : Int) (a : Int) (b : Int) (c : Int) (d : Int) (e : Int) (f : Int) (g : Int) (x : Double) =
    if n >= 60000000 then n
    else if a + b + c + d + e + f < 0 || x > 1.0 then self.many (n + 1) b c d e f g a (x + 1.0)
    else self.few (n + g)
};
(new step false).few 0
