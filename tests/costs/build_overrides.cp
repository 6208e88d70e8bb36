--> 1045
-- Building takes time in proportion to the source: a family with ten overrides.
type Sig<E> = { Lit : Int -> E; Add : E -> E -> E };
t0 = trait implements Sig<{ v0 : Int }> => { (Lit n).v0 = n; (Add l r).v0 = l.v0 + r.v0 };
t1 = trait implements Sig<{ v1 : Int }> => { (Lit n).v1 = n; (Add l r).v1 = l.v1 + r.v1 };
t2 = trait implements Sig<{ v2 : Int }> => { (Lit n).v2 = n; (Add l r).v2 = l.v2 + r.v2 };
t3 = trait implements Sig<{ v3 : Int }> => { (Lit n).v3 = n; (Add l r).v3 = l.v3 + r.v3 };
t4 = trait implements Sig<{ v4 : Int }> => { (Lit n).v4 = n; (Add l r).v4 = l.v4 + r.v4 };
t5 = trait implements Sig<{ v5 : Int }> => { (Lit n).v5 = n; (Add l r).v5 = l.v5 + r.v5 };
t6 = trait implements Sig<{ v6 : Int }> => { (Lit n).v6 = n; (Add l r).v6 = l.v6 + r.v6 };
t7 = trait implements Sig<{ v7 : Int }> => { (Lit n).v7 = n; (Add l r).v7 = l.v7 + r.v7 };
t8 = trait implements Sig<{ v8 : Int }> => { (Lit n).v8 = n; (Add l r).v8 = l.v8 + r.v8 };
t9 = trait implements Sig<{ v9 : Int }> => { (Lit n).v9 = n; (Add l r).v9 = l.v9 + r.v9 };
o0 = trait => { (Lit (n : Int)).v0 = 100 };
o1 = trait => { (Lit (n : Int)).v1 = 101 };
o2 = trait => { (Lit (n : Int)).v2 = 102 };
o3 = trait => { (Lit (n : Int)).v3 = 103 };
o4 = trait => { (Lit (n : Int)).v4 = 104 };
o5 = trait => { (Lit (n : Int)).v5 = 105 };
o6 = trait => { (Lit (n : Int)).v6 = 106 };
o7 = trait => { (Lit (n : Int)).v7 = 107 };
o8 = trait => { (Lit (n : Int)).v8 = 108 };
o9 = trait => { (Lit (n : Int)).v9 = 109 };
family = new (t0 , t1 , t2 , t3 , t4 , t5 , t6 , t7 , t8 , t9) ,+ o0 ,+ o1 ,+ o2 ,+ o3 ,+ o4 ,+ o5 ,+ o6 ,+ o7 ,+ o8 ,+ o9;
let e = new family.Lit 1 in e.v0 + e.v1 + e.v2 + e.v3 + e.v4 + e.v5 + e.v6 + e.v7 + e.v8 + e.v9
