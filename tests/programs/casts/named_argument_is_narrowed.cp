--> "48"
-- A named argument is cast to its parameter's type, like any other.

show { k : Int; unused = 0 } = toString k;

show { k = 48 , { b = 21 } }
