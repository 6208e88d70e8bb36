--> 118487015
-- Symbolic differentiation: mixed partial derivatives of polynomials, evaluated modulo a prime.
open array;

interface Expr { derive : Int -> Expr; eval : [Int] -> Int };
type ExprSig<E> = { Num : Int -> E; Var : Int -> E; Add : E -> E -> E; Mul : E -> E -> E };

modulus = 1000003;
order = 6;
rounds = 250;

algebra = trait [self : ExprSig<Expr>] implements ExprSig<Expr> => {
  Num n = trait implements Expr => {
    derive x = Num 0;
    eval point = n;
  };
  Var v = trait implements Expr => {
    derive x = Num (if v == x then 1 else 0);
    eval point = point !! v;
  };
  Add a b = trait implements Expr => {
    derive x = Add (a.derive x) (b.derive x);
    eval point = (a.eval point + b.eval point) % modulus;
  };
  Mul a b = trait implements Expr => {
    derive x = Add (Mul (a.derive x) b) (Mul a (b.derive x));
    eval point = a.eval point * b.eval point % modulus;
  };
};
expressions = new algebra;

polynomial (k : Int) : Expr =
  open expressions in
  let factor (n : Int) = Add (Mul (Var 0) (Var 1)) (Num n) in
  Mul (Mul (factor k) (factor (k + 1))) (Mul (factor (k + 2)) (factor (k + 3)));

differentiate (times : Int) (e : Expr) : Expr =
  if times == 0 then e else differentiate (times - 1) (e.derive (times % 2));

sum (map (\k -> (differentiate order (polynomial k)).eval [k + 2; k + 5]) (range 0 rounds))
