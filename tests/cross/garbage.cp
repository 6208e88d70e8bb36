-- Makes over 8 GB of lists, while it keeps one short list all along.

interface List { isEnd : Bool; size : Int; rest : List };
end : List = { isEnd = true; size = 0; rest = end };
build (n : Int) (rest : List) : List =
  if n == 0 then rest else build (n - 1) { isEnd = false; size = n % 2 * 2; rest = rest };
total (list : List) (sum : Int) : Int = if list.isEnd then sum else total list.rest (sum + list.size);
churn (rounds : Int) (sum : Int) : Int =
  if rounds == 0 then sum else churn (rounds - 1) (total (build 1000 end) sum);

kept = build 100000 end;
total kept (churn 270000 (total kept 0))
