--| Error: helper is private
open secretive;
helper 1 -- error here
