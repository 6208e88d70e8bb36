--> [1; 0; 2; 1]
-- Neither `let` nor a case runs the field of an object that it only binds.
runs = ref 0;
t = trait => { a = 1; b = runs := !runs + 1 >> 2 };
first = let { a; b } = new t in if a == 1 then a else b;
before = !runs;
second = switch new t case { a; b } => if a == 2 then b else a + b - 1;
[first; before; second; !runs]
