--> <function>
-- The members of a type argument keep their meaning among those of a wider union, where they are sorted.
widen (X * Bot) (x : X) = x : Int | X;
widen @((Int -> Top) | Top) {}
