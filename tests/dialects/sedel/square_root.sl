--> 5.0
-- `.sqrt` is no projection.
main = (3 * 3 + 4 * 4 ,, true).sqrt
