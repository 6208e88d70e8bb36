--> [({ a = {} } , { b = {} })]
-- A well-typed program must not crash. A union of top-like types is disjoint from Bot but not top-like.
lib = { f (X * Bot) (x : Int) = [(x : X)] };
lib.f @({a : Top; b : Top} | Top) 1
