--> {}
-- A union of top-like members may stand for a variable whose values casts make up.

conjure (A * Bot) (n : Int) = (n : A);

conjure @(Top | Top) 1
