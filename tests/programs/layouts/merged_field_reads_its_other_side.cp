--> 41
-- One side of a merged field reads the other through self while the field is being evaluated.
count (n : Int) : Int = if n == 0 then 0 else 1 + count (n - 1);
flag = trait => { x = count 3 == 3 };
number = trait [self : { x : Bool }] => { x = if self.x then count 41 else 0 };
pick (n : Int) : Trait<{ x : Bool } => { x : Bool & Int }> = if n == 0 then flag , number else pick (n - 1);
(new pick 2).x + 0
