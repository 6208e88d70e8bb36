--> "{ ret = { fn = [{ name = \"x\"; kind = { to = \"Int\"; size = 2 } }]; body = [{ cond = true; yes = [] }] } } true"
-- Six types on one cycle, with literals that pass into the one member that they fit.
type Expr = Int | Bool | String | { op : String; left : Expr; right : Expr } | { neg : Expr }
  | { call : Expr; args : [Expr] } | { fn : [Param]; body : [Stmt] } | { cast : Expr; to : Kind }
  | { match : Expr; arms : [Arm] } | { block : [Stmt]; last : Expr };
type Stmt = { ret : Expr } | { cond : Expr; yes : [Stmt] } | { decl : Decl } | { while : Expr; loop : [Stmt] }
  | { target : Expr; value : Expr };
type Decl = { var : Param; init : Expr } | { alias : String; is : Kind } | { module : [Decl]; run : [Stmt] };
type Kind = String | { to : Kind; size : Expr } | { fields : [Param] } | { typeOf : Expr };
type Param = { name : String; kind : Kind };
type Arm = { when : Expr; binds : [Param]; does : [Stmt] };
s : Stmt = { ret = { fn = [{ name = "x"; kind = { to = "Int"; size = 2 } }]; body = [{ cond = true; yes = [] }] } };
"\(s) \(s == s)"
