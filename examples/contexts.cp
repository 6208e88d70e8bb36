--> "let x = 3 in (x + (x + $bonus)) = 16, which takes 7 steps"
-- The expression problem again, with two more of its difficulties (after "Direct Foundations for
-- Compositional Programming"): features that need different things from a context, and an
-- operation that depends on another one.

type Eval Context = { eval : Context -> Int };

-- Sums need nothing from the context, so they work with any.
type SumSig<Exp> = { Lit : Int -> Exp; Add : Exp -> Exp -> Exp };

evalSum Context = trait implements SumSig<Eval Context> => {
  (Lit   n).eval _       = n;
  (Add l r).eval context = l.eval context + r.eval context;
};

-- Variables need an environment. The rest of the context is hidden from them, yet passed on.
type Scope = { valueOf : String -> Int };
type VarSig<Exp> = { Var : String -> Exp; Let : String -> Exp -> Exp -> Exp };

evalVar (Rest * Scope) = trait implements VarSig<Eval (Scope & Rest)> => {
  (Var        name).eval context = context.valueOf name;
  (Let name e body).eval context =
    let valueOf (wanted : String) =
      if wanted == name then e.eval context else context.valueOf wanted
    in
    body.eval { context with valueOf = valueOf };
};

-- A feature that was written later needs something else.
type Settings = { bonus : Int };
type BonusSig<Exp> = { Bonus : Exp };

evalBonus Rest = trait implements BonusSig<Eval (Settings & Rest)> => {
  (Bonus).eval context = context.bonus;
};

type Sig<Exp> = SumSig<Exp> & VarSig<Exp> & BonusSig<Exp>;

-- Two more operations, on all the features.
type Print = { print : String };
type Cost = { cost : Int };

print = trait implements Sig<Print> => {
  (Lit           n).print = toString n;
  (Add         l r).print = "(\(l.print) + \(r.print))";
  (Var        name).print = name;
  (Let name e body).print = "let \(name) = \(e.print) in \(body.print)";
  (Bonus).print           = "$bonus";
};

-- `Print => Cost` injects a dependency: these cases may use `print`, but do not say whose.
-- Here, adding a literal 0 is free.
cost = trait implements Sig<Print => Cost> => {
  (Add      l r).cost = if r.print == "0" then l.cost else l.cost + r.cost + 1;
  (Let _ e body).cost = e.cost + body.cost + 1;
  _.cost              = 1;
};

term Exp = trait [self : Sig<Exp>] => {
  example = Let "x" (Lit 3) (Add (Var "x") (Add (Var "x") Bonus));
};

e =
  (new evalSum @(Scope & Settings) , evalVar @Settings , evalBonus @Scope , print , cost ,
    term @(Eval (Scope & Settings) & Print & Cost)).example;

result = e.eval { valueOf (_ : String) = 0; bonus = 10 };

"\(e.print) = \(result), which takes \(e.cost) steps"
