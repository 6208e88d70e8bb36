--> "a\tb\nc"
{- A comment {- does not nest, and a string may hold a tab and a line end. -}
main = "a	b
c"
