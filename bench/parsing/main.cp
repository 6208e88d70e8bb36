--> 89058
-- Parsing: combinators with a union for failure read arithmetic from an array of tokens.

size = 30000;

-- A token is a number from 0 up, or one of these.
plus = -1;
times = -2;
opening = -3;
closing = -4;

type Success = { value : Int; next : Int };
type Parser = [Int] -> Int -> Success | ();

token (fits : Int -> Bool) : Parser = \(tokens : [Int]) (at : Int) ->
  if at < #tokens && fits (tokens !! at) then { value = tokens !! at; next = at + 1 } else ();

symbol (wanted : Int) = token (\(found : Int) -> found == wanted);

either (first : Parser) (second : Parser) : Parser = \(tokens : [Int]) (at : Int) ->
  switch first tokens at as result
  case Success => result
  case () => second tokens at;

both (combine : Int -> Int -> Int) (first : Parser) (second : Parser) : Parser =
  \(tokens : [Int]) (at : Int) ->
    switch first tokens at as left
    case () => ()
    case Success =>
      switch second tokens left.next as right
      case () => ()
      case Success => { value = combine left.value right.value; next = right.next };

after = both (\(a : Int) (b : Int) -> b);
before = both (\(a : Int) (b : Int) -> a);

chain (combine : Int -> Int -> Int) (operator : Int) (operand : Parser) : Parser =
  let more = after (symbol operator) operand in
  \(tokens : [Int]) (at : Int) ->
    letrec go (value : Int) (next : Int) : Success =
      switch more tokens next as right
      case () => { value = value; next = next }
      case Success => go (combine value right.value) right.next
    in switch operand tokens at as left
       case () => ()
       case Success => go left.value left.next;

expression : Parser =
  let inner = \(tokens : [Int]) (at : Int) -> expression tokens at in
  let atom = either (token (\(found : Int) -> found >= 0))
                    (after (symbol opening) (before inner (symbol closing))) in
  chain (\(a : Int) (b : Int) -> (a + b) % 10007) plus
        (chain (\(a : Int) (b : Int) -> a * b % 10007) times atom);

write (depth : Int) (seed : Int) (tokens : [Int]) : [Int] =
  if depth == 0 then tokens ++ [seed]
  else let isNested = seed % 3 == 0 in
       let left = write (depth - 1) ((seed * 5 + 1) % 1021) (if isNested then tokens ++ [opening] else tokens) in
       let right = write (depth - 1) ((seed * 7 + 2) % 1021) (left ++ [if seed % 2 == 0 then plus else times]) in
       if isNested then right ++ [closing] else right;

texts (n : Int) : [[Int]] = if n == 0 then [] else texts (n - 1) ++ [write (5 + n % 6) n []];
inputs = texts 50;

round (i : Int) =
  switch expression (inputs !! (i % #inputs)) 0 as result
  case Success => result.value + result.next
  case () => 0;

loop (i : Int) (sum : Int) : Int =
  if i == size then sum else loop (i + 1) ((sum * 31 + round i) % 1000003);

loop 0 0
