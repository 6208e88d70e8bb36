--> true
-- A cell is invariant, so the expected type widens what the argument suggests.
cell A (x : A) = ref x;
either : Ref (Int | Bool) = cell 1;
either := true >> !either
