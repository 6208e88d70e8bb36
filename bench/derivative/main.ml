(* Symbolic differentiation: mixed partial derivatives of polynomials, evaluated modulo a prime. *)
type expr = Num of int | Var of int | Add of expr * expr | Mul of expr * expr

let modulus = 1000003
let order = 6
let rounds = 250

let rec derive x = function
  | Num _ -> Num 0
  | Var v -> Num (if v = x then 1 else 0)
  | Add (a, b) -> Add (derive x a, derive x b)
  | Mul (a, b) -> Add (Mul (derive x a, b), Mul (a, derive x b))

let rec eval point = function
  | Num n -> n
  | Var v -> point.(v)
  | Add (a, b) -> (eval point a + eval point b) mod modulus
  | Mul (a, b) -> eval point a * eval point b mod modulus

let polynomial k =
  let factor n = Add (Mul (Var 0, Var 1), Num n) in
  Mul (Mul (factor k, factor (k + 1)), Mul (factor (k + 2), factor (k + 3)))

let rec differentiate times e =
  if times = 0 then e else differentiate (times - 1) (derive (times mod 2) e)

let () =
  List.init rounds (fun k -> eval [| k + 2; k + 5 |] (differentiate order (polynomial k)))
  |> List.fold_left ( + ) 0
  |> Printf.printf "%d\n"
