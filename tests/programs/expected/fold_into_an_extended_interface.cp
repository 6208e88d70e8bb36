--> "sq 9 sq"
-- One record is folded into both parts, and a field that both have is projected once.
interface Named { name : String };
interface Shape extends Named { area : Int };
interface Square extends Named { name : String; side : Int };
shape : Shape = { name = "sq"; area = 9 };
square : Square = { name = "sq"; side = 3 };
shape.name ++ " " ++ toString shape.area ++ " " ++ square.name
