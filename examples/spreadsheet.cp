--| Pass
-- A spreadsheet. It reads rows of cells that are separated by `|`, from the file that it is given
-- or else from standard input, and prints their values. A cell that starts with `=` is a formula:
--
--   cpc run spreadsheet.cp -- spreadsheet.in
open io;
open control;
open string;
open array;
open math;
open table;

type Place = { column : Int; row : Int };
type Token = Double | Place | { name : String } | { symbol : Int } | ();
type Formula = Double | Place | { operator : Int; left : Formula; right : Formula } | Call;
type Call = { function : String; arguments : [Formula | { from : Place; to : Place }] };
type Value = () | Double | String | Failure;

nameOf (place : Place) = "\(fromCodePoint ('A' + place.column))\(place.row + 1)";

-- Reading a formula

isLetter (code : Int) = code >= 'A' && code <= 'Z';

-- A letter and a number are a place, as in B12.
classify (word : String) : Token =
  switch { first = codePointAt 0 word; number = tryParseInt (drop 1 word) }
  case { first; number = (row : Int) } if isLetter first => { column = first - 'A'; row = row - 1 }
  case { first } if isLetter first => { name = word }
  case _ => orThrow (tryParseDouble word);

tokenize (text : String) : [Token] =
  let inWord (code : Int) = isLetter code || isDigit code || code == '.' in
  letrec from (codes : [Int]) : [Token] =
    switch takeWhile inWord codes
    case [] if isEmpty codes => []
    case [] if isSpace (codes !! 0) => from (drop 1 codes)
    case [] => [{ symbol = codes !! 0 }] ++ from (drop 1 codes)
    case word => [classify (fromCodePoints word)] ++ from (drop (#word) codes)
  in
  from (codePoints (toUpper text));

describe (token : Token) =
  switch token
  case (number : Double) => toString number
  case (place : Place) => nameOf place
  case { name } => name
  case { symbol } => "'\(fromCodePoint symbol)'"
  case () => "the end";

-- The tokens that are left.
type Input = Ref [Token];

peek (input : Input) : Token = if isEmpty !input then () else !input !! 0;
next (input : Input) : Token = let token = peek input in input := drop 1 !input >> token;

accept (symbol : Int) (input : Input) =
  if peek input == { symbol } then input := drop 1 !input >> true else false;

expect (wanted : Token) (input : Input) : () =
  let found = next input in
  if found == wanted then () else throw "expected \(describe wanted), found \(describe found)";

-- Operands with any of these operators between them, grouped to the left.
chain (operators : [Int]) (operand : Input -> Formula) (input : Input) : Formula =
  letrec continue (left : Formula) : Formula =
    switch find (\symbol -> accept symbol input) operators
    case () => left
    case operator => continue { operator; left; right = operand input }
  in
  continue (operand input);

expression (input : Input) : Formula = chain ['+'; '-'] (chain ['*'; '/'] factor) input;

factor (input : Input) : Formula =
  switch next input
  case (number : Double) => number
  case (place : Place) => place
  case { symbol = '-' } => { operator = '-'; left = 0.0; right = factor input }
  case { symbol = '(' } => let inner = expression input in expect { symbol = ')' } input >> inner
  case { name } => expect { symbol = '(' } input >> { function = name; arguments = arguments input }
  case other => throw "expected a value, found \(describe other)";

arguments (input : Input) : [Formula | { from : Place; to : Place }] =
  let first = argument input in
  if accept ',' input then [first] ++ arguments input else expect { symbol = ')' } input >> [first];

argument (input : Input) : Formula | { from : Place; to : Place } =
  switch take 3 !input
  case [(from : Place); { symbol = ':' }; (to : Place)] => input := drop 3 !input >> { from; to }
  case _ => expression input;

parse (text : String) : Formula =
  let input = ref (tokenize text) in
  let formula = expression input in
  expect () input >> formula;

-- Working out the values

source =
  switch args
  case [] => readAll ()
  case [path] => readFile path
  case _ => eprintln "usage: spreadsheet [FILE]" >> exit 2;

cells = map (\line -> map trim (split "|" line)) (lines source);
width = foldl (\widest row -> max widest (#row)) 0 cells;

textAt (place : Place) =
  let { column; row } = place in
  if row >= 0 && row < #cells && column < #(cells !! row) then cells !! row !! column else "";

-- The part of a rectangle that lies on the sheet.
placesIn (from : Place) (to : Place) : [Place] =
  let between (a : Int) (b : Int) (limit : Int) = range (min a b) (min (max a b + 1) limit) in
  flatMap (\row -> map (\column -> { column; row }) (between from.column to.column width))
    (between from.row to.row (#cells));

operate (operator : Int) (a : Double) (b : Double) : Double =
  switch operator
  case '+' => a + b
  case '-' => a - b
  case '*' => a * b
  case _ => if b == 0.0 then throw "division by zero" else a / b;

total (numbers : [Double]) = foldl (\a b -> a + b) 0.0 numbers;

apply (function : String) (numbers : [Double]) : Double =
  switch { function; numbers }
  case { function = "SUM" } => total numbers
  case { function = "COUNT" } => toDouble (#numbers)
  case { function = "SQRT"; numbers = [x] } if x >= 0.0 => √x
  case { function = "MEAN" } if #numbers > 0 => total numbers / toDouble (#numbers)
  case { function = "MIN" } if #numbers > 0 => foldl min infinity numbers
  case { function = "MAX" } if #numbers > 0 => foldl max (-infinity) numbers
  case _ => throw "there is no \(function) of \(numbers)";

known = stringTable @Value ();

-- Each cell is worked out once. Until that is done, its value is the failure that a cycle finds.
valueAt (place : Place) : Value =
  let name = nameOf place in
  (if contains name known then ()
    else
      insert name { error = "\(name) depends on itself" } known >>
      insert name (interpret (textAt place)) known) >>
  lookup name known;

interpret (text : String) : Value =
  if text == "" then ()
  else if startsWith "=" text then try (\() -> evaluate (parse (drop 1 text)))
  else
    switch tryParseDouble text
    case (number : Double) => number
    case _ => text;

evaluate (formula : Formula) : Double =
  switch formula
  case (number : Double) => number
  case (place : Place) => numberAt place
  case { operator; left; right } => operate operator (evaluate left) (evaluate right)
  case { function; arguments } => apply function (flatMap numbersOf arguments);

numberAt (place : Place) : Double =
  switch valueAt place
  case () => 0.0
  case (number : Double) => number
  case (_ : String) => throw "\(nameOf place) is not a number"
  case { error } => throw error;

-- A range skips the cells that are empty or hold text.
numbersOf (argument : Formula | { from : Place; to : Place }) : [Double] =
  switch argument
  case { from; to } => flatMap numbersAt (placesIn from to)
  case (formula : Formula) => [evaluate formula];

numbersAt (place : Place) : [Double] =
  switch valueAt place
  case () | String => []
  case _ => [numberAt place];

-- Printing

display (value : Value) =
  switch value
  case () => ""
  case (number : Double) => formatFixed (if number == toDouble (toInt number) then 0 else 2) number
  case (text : String) => text
  case Failure => "#ERROR";

values = generate (#cells) (\row -> generate width (\column -> valueAt { column; row }));

widths =
  generate width (\column -> foldl (\n row -> max n (length (display (row !! column)))) 0 values);

align (room : Int) (value : Value) =
  switch value
  case String => padEnd room " " (display value)
  case _ => padStart room " " (display value);

explain (row : Int) (column : Int) (value : Value) =
  switch value
  case { error } => println "\(nameOf { column; row }): \(error)"
  case _ => ();

forEach (\row -> println (trimEnd (join "  " (zipWith align widths row)))) values >>
forEachIndexed (\row -> forEachIndexed (explain row)) values
