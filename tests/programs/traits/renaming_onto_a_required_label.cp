--> ({ sum = 10 } , { c = 1 })
-- Both requirements are then met by the one field.
t = trait [self : { a : Int; c : Int }] => { a = 1; sum = self.a + self.c };
t [a <- c] ^ { c = 5 }
