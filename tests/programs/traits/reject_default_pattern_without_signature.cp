--| Error: there are no constructors to fill in
t = trait => { _.n = 1 }; -- error here
