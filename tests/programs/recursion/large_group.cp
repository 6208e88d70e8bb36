--> "{ imports = [\"io\"]; items = [{ function = { name = \"main\"; generics = []; parameters = [{ pattern = { bind = \"x\" }; declared = { named = \"Int\"; applied = [] }; default = () }]; result = { named = \"Int\"; applied = [] }; body = { statements = [{ run = { operator = \"+\"; left = { number = 1 }; right = { cast = { number = 2 }; to = { typeOf = { number = 4 } } } } }]; last = () } } }] } true false 7"
-- Twenty aliases that all lead to each other are built, matched, shown and compared.

type Program = { imports : [String]; items : [Item] };
type Item = { function : Function } | { class : Class } | { global : Declaration } | { module : String; inside : Program };
type Function = { name : String; generics : [Generic]; parameters : [Parameter]; result : Type; body : Block };
type Generic = { generic : String; bounds : [Type] };
type Parameter = { pattern : Pattern; declared : Type; default : Expression | () };
type Class = { name : String; parents : [Type]; members : [Member]; attributes : [Attribute] };
type Member = { method : Function } | { field : Declaration } | { nested : Class };
type Attribute = { attribute : String; arguments : [Argument] };
type Declaration = { binds : Pattern; annotation : Type | (); value : Expression };
type Block = { statements : [Statement]; last : Expression | () };
type Statement = { declare : Declaration } | { run : Expression } | { item : Item } | { while : Expression; do : Block }
  | { for : Pattern; over : Expression; do : Block } | { try : Block; handlers : [Arm] } | { return : Expression };
type Expression = { number : Int } | { variable : String } | { call : Expression; arguments : [Argument] }
  | { operator : String; left : Expression; right : Expression } | { lambda : [Parameter]; gives : Expression }
  | { block : Block } | { match : Expression; arms : [Arm] } | { cast : Expression; to : Type }
  | { object : [Member] } | { template : [Piece] } | { each : Expression; clauses : [Clause] };
type Argument = { label : String | (); passed : Expression } | { typeArgument : Type };
type Arm = { when : Pattern; guard : Expression | (); gives : Block };
type Pattern = () | { bind : String } | { equals : Expression } | { typed : Pattern; is : Type } | { parts : [FieldPattern] };
type FieldPattern = { key : String; matches : Pattern; otherwise : Expression | () };
type Type = { named : String; applied : [Type] } | { from : [Parameter]; into : Type } | { typeOf : Expression } | { shape : [Member] }
  | { all : [Generic]; within : Type };
type Piece = String | { splice : Expression } | [Piece] | Pairs;
type Pairs = [{ key : String; value : Piece }];
type Clause = { draw : Pattern; source : Expression } | { only : Expression } | { local : Declaration };

nested : Piece = [{ key = "k"; value = ["v"] }];
number (n : Int) : Expression = { number = n };
int : Type = { named = "Int"; applied = [] };
size (e : Expression) : Int = switch e
  case { number } => number
  case { operator = "+"; left; right } => size left + size right
  case { block = { statements = [s]; last = () } } => sizeOfStatement s
  case { cast; to = { typeOf } } => size cast + size typeOf
  case _ => 0;
sizeOfStatement (s : Statement) : Int = switch s
  case { run } => size run
  case { declare = { value } } => size value
  case { item = { function = { body } } } => size { block = body }
  case _ => 0;
main (n : Int) : Function = { name = "main"; generics = []; parameters = [{ pattern = { bind = "x" }; declared = int; default = () }]; result = int;
  body = { statements = [{ run = { operator = "+"; left = number n; right = { cast = number 2; to = { typeOf = number 4 } } } }]; last = () } };
program (n : Int) : Program = { imports = ["io"]; items = [{ function = main n }] };
toString (program 1) ++ " \(program 1 == program 1) \(program 1 == program 2) \(sizeOfStatement { item = { function = main 1 } })"
