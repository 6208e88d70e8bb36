--> "true 5.0 2.0"
-- `\` drops the field with that label and that type, also beside a variable or in a trait.
without A (r : A & { p : Int }) = r \ { p : Int };
trait t => { p = 1; q = 2 };
both = { p = 1, p = true };
main = (both \ { p : Int }).p.toString ++ " " ++
  (without { q : Int } { p = 1, q = 5 }).q.toString ++ " " ++
  (new[{ p : Int }] t \ { p : Int } & trait => { p = 2 }).p.toString
