--> 5.0
-- The call happens at the last argument, and only if its result is needed.
foreign pure hypotenuse : Double -> Double -> Double = "hypot";
withThree = hypotenuse 3.0;
unused = withThree undefined;
withThree 4.0
