--| Error
-- Two instances of a large group are compared through all its members.

type Program A = { imports : [String]; items : [Item A] };
type Item A = { function : Function A } | { class : Class A } | { global : Declaration A } | { module : String; inside : Program A };
type Function A = { name : String; generics : [Generic A]; parameters : [Parameter A]; result : Type A; body : Block A };
type Generic A = { generic : String; bounds : [Type A] };
type Parameter A = { pattern : Pattern A; declared : Type A; default : Expression A | () };
type Class A = { name : String; parents : [Type A]; members : [Member A]; attributes : [Attribute A] };
type Member A = { method : Function A } | { field : Declaration A } | { nested : Class A };
type Attribute A = { attribute : String; arguments : [Argument A] };
type Declaration A = { binds : Pattern A; annotation : Type A | (); value : Expression A };
type Block A = { statements : [Statement A]; last : Expression A | () };
type Statement A = { declare : Declaration A } | { run : Expression A } | { item : Item A } | { while : Expression A; do : Block A }
  | { for : Pattern A; over : Expression A; do : Block A } | { try : Block A; handlers : [Arm A] } | { return : Expression A };
type Expression A = { number : Int; note : A } | { variable : String } | { call : Expression A; arguments : [Argument A] }
  | { operator : String; left : Expression A; right : Expression A } | { lambda : [Parameter A]; gives : Expression A }
  | { block : Block A } | { match : Expression A; arms : [Arm A] } | { cast : Expression A; to : Type A }
  | { object : [Member A] } | { template : [Piece A] } | { each : Expression A; clauses : [Clause A] };
type Argument A = { label : String | (); passed : Expression A } | { typeArgument : Type A };
type Arm A = { when : Pattern A; guard : Expression A | (); gives : Block A };
type Pattern A = () | { bind : String } | { equals : Expression A } | { typed : Pattern A; is : Type A } | { parts : [FieldPattern A] };
type FieldPattern A = { key : String; matches : Pattern A; otherwise : Expression A | () };
type Type A = { named : String; applied : [Type A] } | { from : [Parameter A]; into : Type A } | { typeOf : Expression A } | { shape : [Member A] }
  | { all : [Generic A]; within : Type A };
type Piece A = String | { splice : Expression A };
type Clause A = { draw : Pattern A; source : Expression A } | { only : Expression A } | { local : Declaration A };


wrong (t : Type Int) : Type Bool = t; -- error here
