--> "d/dx (x * x + 3 * x) = x + x + 3"
-- Symbolic differentiation on a recursive union, with patterns and functions that call each other.

type Expr = Int | String | { op : Int; left : Expr; right : Expr };

sum (left : Expr) (right : Expr) : Expr = { op = '+'; left; right };
product (left : Expr) (right : Expr) : Expr = { op = '*'; left; right };

derive (by : String) (e : Expr) : Expr =
  switch e
  case (_ : Int) => 0
  case (name : String) => if name == by then 1 else 0
  case { op = '+'; left; right } => sum (derive by left) (derive by right)
  case { left; right } => sum (product (derive by left) right) (product left (derive by right));

-- From the leaves up.
simplify (e : Expr) : Expr =
  switch e
  case { op; left; right } => reduce { op; left = simplify left; right = simplify right }
  case leaf => leaf;

reduce (e : Expr) : Expr =
  switch e
  case { op; left = (a : Int); right = (b : Int) } => if op == '+' then a + b else a * b
  case { op = '+'; left = 0; right } => right
  case { op = '+'; left; right = 0 } => left
  case { op = '*'; left; right } if left == 0 || right == 0 => 0
  case { op = '*'; left = 1; right } => right
  case { op = '*'; left; right = 1 } => left
  case _ => e;

show (e : Expr) : String =
  switch e
  case { op = '+'; left; right } => "\(show left) + \(show right)"
  case { left; right } => "\(factor left) * \(factor right)"
  case (name : String) => name
  case number => toString number;

factor (e : Expr) : String =
  switch e
  case { op = '+' } => "(\(show e))"
  case _ => show e;

example = sum (product "x" "x") (product 3 "x");

"d/dx (\(show example)) = \(show (simplify (derive "x" example)))"
