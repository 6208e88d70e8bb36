--> "2 [3; 2; 1] 4.0"
-- Types may stand between functions, which may be polymorphic, traits, or declared in C.
size A (t : [A]) : Int = count (wrap t);
type Box A = { items : [A] };
wrap A (t : [A]) : Box A = { items = t };
count A (b : Box A) : Int = if #b.items < 0 then size b.items else #b.items;
down (n : Int) = steps n;
unrelated = trait => { a = 1 };
steps (n : Int) : [Int] = if n == 0 then [] else [n] ++ down (n - 1);
side (x : Double) = root x;
foreign pure root : Double -> Double = "sqrt";
"\(size ["a"; "b"]) \(down 3) \(side 16.0)"
