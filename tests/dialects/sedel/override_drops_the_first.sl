--> "2.0 kept"
-- `override` leaves the later inherited fields of its label.
trait parent => { p = 1; p = "kept" };
o = new[{ p : Int & String }] trait inherits parent => { override p = 2 };
main = (o.p : Int).toString ++ " " ++ o.p
