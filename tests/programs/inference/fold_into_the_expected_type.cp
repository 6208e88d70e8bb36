--> "{ rest = { rest = (); last = 1 }; last = 2 }"
-- Neither `()` nor the record is above the other, but both can be folded into what is expected.
open array;
type List = () | { rest : List; last : Int };
toString (foldl (\rest last -> { rest; last }) () [1; 2] : List)
