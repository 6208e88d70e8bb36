--> [2; 3; 4]
-- `override` counts in whichever record the body ends in.
base = trait => { n = 1 };
byIf = trait inherits base => let k = 2 in if k > 0 then { override n = k } else { override n = 0 };
byCast = trait inherits base => ({ override n = 3 } : { n : Int });
bySwitch = trait inherits base => switch 4 as k case Int => { override n = k };
[(new byIf).n; (new byCast).n; (new bySwitch).n]
