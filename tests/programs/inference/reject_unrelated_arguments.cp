--| Error: no union is invented
same A (a : A) (b : A) = a;
same 1 true -- error here
