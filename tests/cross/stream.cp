-- Walks a long stream, whose start was made in the frame that waits for the walk.

interface Stream { isEnd : Bool; size : Int; rest : Stream };
stream (n : Int) : Stream = { isEnd = n == 0; size = 1; rest = stream (n - 1) };
total (cells : Stream) (sum : Int) : Int = if cells.isEnd then sum else total cells.rest (sum + cells.size);
walk (n : Int) : Int = if n > 20000000 then 0 else total (stream n) 0 + walk (n + 1);

walk 20000000
