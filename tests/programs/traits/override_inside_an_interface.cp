--> "1 2|3 4|7 8|5 9|3 6 19"
-- An override reaches into a parent whose output is folded, so the parent's own methods see it.
interface Point { x : Int; next : Int };
interface Summed extends Point { sum : Int };

base = trait [self : Point] implements Point => { x = 1; next = self.x + 1 };
once = trait [self : Point] implements Point inherits base => { override x = 3 };
twice = trait [self : Point] inherits once => { override x = super.x + 4 };
whole = trait [self : Point] implements Point inherits base => {
  override x = 5;
  override next = super.next + 3;
};
summed = trait [self : Summed] implements Summed inherits once => { sum = self.x + self.next };
more = trait [self : Summed] implements Summed inherits summed => {
  override next = 6;
  override sum = super.sum + 10;
};

show (p : Point) = toString p.x ++ " " ++ toString p.next;
last : Summed = new more;
show (new base) ++ "|" ++ show (new once) ++ "|" ++ show (new twice) ++ "|" ++ show (new whole) ++
"|" ++ show last ++ " " ++ toString last.sum
