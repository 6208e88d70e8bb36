--> [1; 5; 3; 9]
-- `let` takes nested and renamed fields, also those that all members share, and stays lazy.
f (r : { a : Int } | { b : Bool; a : Int }) = let { a = x } = r in x;
let { a; b = { c = d } } = { a = 1; b = { c = 5; e = 1 / 0 } } in
let { unused } = undefined : { unused : Int } in
[a; d; f { a = 3 }; let { p } = { p = 9 } in p]
