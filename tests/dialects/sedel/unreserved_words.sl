--> 10.0
-- Words that were reserved later are names.
type Ref = { interface : Int };
fold (unfold : Int) (fix : Int) = unfold + fix;
ref : Ref = { interface = 1 };
with (switch : Int) (as : Int) (case : Int) = switch + as + case;
toString = 4;
main = fold ref.interface (with 1 2 2) + toString
