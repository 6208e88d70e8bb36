-- Makes 8 GB of lists, and walks a long stream, while it keeps one short list all along.

interface List { isEnd : Bool; size : Int; rest : List };
end : List = { isEnd = true; size = 0; rest = end };
build (n : Int) (rest : List) : List =
  if n == 0 then rest else build (n - 1) { isEnd = false; size = n % 2 * 2; rest = rest };
total (list : List) (sum : Int) : Int = if list.isEnd then sum else total list.rest (sum + list.size);
churn (rounds : Int) (sum : Int) : Int =
  if rounds == 0 then sum else churn (rounds - 1) (total (build 1000 end) sum);
stream (n : Int) : List = { isEnd = n == 0; size = 1; rest = stream (n - 1) };
walk (n : Int) : Int = if n > 20000000 then 0 else total (stream n) 0 + walk (n + 1);

kept = build 100000 end;
total kept (churn 339800 (total kept 0)) + walk 20000000
