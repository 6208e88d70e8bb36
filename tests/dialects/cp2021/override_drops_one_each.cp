--> 321
-- Each `override` takes out one more inherited field of its label.
parent = trait => { (C).a = 9; (C).b = 9; (C).c = 1 };
child = trait inherits parent => { override (C).a = 300; override (C).b = 20 };
o = new ((new child).C : Trait[{ a : Int, b : Int, c : Int }]);
o.a + o.b + o.c
