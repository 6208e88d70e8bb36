--| Fails: division by zero
-- `let !x` evaluates x, though nothing uses it.
let !x = 1 / 0 in 2
