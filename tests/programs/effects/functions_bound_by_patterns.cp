--> [4; 4; 4; 3]
-- A name that a pattern or a renaming gives to a function is judged at each use, like any other.

calls = ref 0;
count (x : Int) = calls := !calls + 1 >> x;
fails (x : Int) : Int = undefined;
helpers = { apply (f : Int -> Int) = let unused = f 1 in 4; inner = { again (f : Int -> Int) = let unused = f 1 in 4 } };
renamed = helpers [apply <- run];
let { apply; inner = { again } } = helpers in
let counted = [apply count; again count; renamed.run count] in
[apply fails; again fails; renamed.run fails; !calls]
