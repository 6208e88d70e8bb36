--> 15
-- There are no references, and the words that came later are names.
type Ref = { as : Int };
ref : Ref = { as = 1 };
fix (case : Int) = case + 1;
mu = 4;
fold = 8;
ref.as + fix 1 + mu + fold
