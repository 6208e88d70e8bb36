--> ({ first = 1 } , { second = true })
-- An alias may stand for another that still waits for arguments.
type Pair A B = { first : A; second : B };
type IntAnd = Pair Int;
{ first = 1; second = true } : IntAnd Bool
