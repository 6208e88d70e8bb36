--> "-(4 + 8) = -12"
-- The expression problem: add new forms and new operations to a language, with no change to
-- the code that is there, and with every case checked by the compiler.

-- A language of numbers and sums, and one thing to do with it.
type AddSig<Exp> = { Lit : Int -> Exp; Add : Exp -> Exp -> Exp };
type Eval = { eval : Int };

evalAdd = trait implements AddSig<Eval> => {
  (Lit   n).eval = n;
  (Add l r).eval = l.eval + r.eval;
};

-- A new operation.
type Print = { print : String };

printAdd = trait implements AddSig<Print> => {
  (Lit   n).print = toString n;
  (Add l r).print = "(" ++ l.print ++ " + " ++ r.print ++ ")";
};

-- A new form, with both operations.
type NegSig<Exp> = { Neg : Exp -> Exp };

negation = trait implements NegSig<Eval & Print> => {
  (Neg e).eval  = -e.eval;
  (Neg e).print = "-" ++ e.print;
};

-- A term that is written once, for any meaning of the constructors.
term Exp = trait [self : AddSig<Exp> & NegSig<Exp>] => {
  example = Neg (Add (Lit 4) (Lit 8));
};

-- Merging the pieces gives the whole language.
e = (new evalAdd , printAdd , negation , term @(Eval & Print)).example;

e.print ++ " = " ++ toString e.eval
