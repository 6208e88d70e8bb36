--| Fails: index_out_of_bounds.cp:2:
list @Int 2 (\i -> i) !! 2
