--> "parent child new "
-- Both bodies run once, and the object and its interface share the new field, which waits.
interface Pair { a : Int; b : Int };
log = ref "";
note (s : String) = log := !log ++ s ++ " " >> 1;

parent = trait implements Pair => let n = note "parent" in { a = note "old"; b = note "unused" };
object = new trait inherits parent => let n = note "child" in { override a = note "new" };

let sum = object.a + (object : Pair).a in !log
