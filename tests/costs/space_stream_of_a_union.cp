--> 8000002000000
-- A list of unions is freed as it is walked.
type L = () | { h : Int; t : L };
upto (a : Int) (b : Int) : L = if a > b then () else { h = a; t = upto (a + 1) b };
keep (p : Int -> Bool) (l : L) : L = switch l case () => () case { h; t } => if p h then { h; t = keep p t } else keep p t;
total (l : L) (acc : Int) : Int = switch l case () => acc case { h; t } => total t (acc + h);
xs = upto 1 4000000;
total (keep (\x -> x > 0) xs) 0 + total (keep (\x -> x < 0) (upto 0 4000000)) 0
