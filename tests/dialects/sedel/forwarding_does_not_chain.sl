--| Error
t (a : Top) (b : Top) = 1;
main = t ^ () ^ () -- error here
