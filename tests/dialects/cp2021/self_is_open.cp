--> 15
-- The fields of a stated self hide outer names. A signature opens nothing.
a = 10;
opened = new trait [self : { a : Int }] => { a = 5, b = a };
closed = new trait implements { a : Int, b : Int } => { a = 5, b = a };
opened.b + closed.b
