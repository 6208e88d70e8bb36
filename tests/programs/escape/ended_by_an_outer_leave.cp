--| Fails: escape has ended
-- An escape that a leave has passed through has ended too, even while another one runs.
open control;
kept = ref ((\(n : Int) -> undefined) : Int -> Bot);
first = escape @Int (\outer -> escape @Int (\inner -> kept := inner >> outer 1));
escape @Int (\_ -> (!kept) 2)
