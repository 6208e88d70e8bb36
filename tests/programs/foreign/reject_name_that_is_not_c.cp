--| Error: the name would break out of the generated C
foreign pure f : Double -> Double = "sin(0); int x"; -- error here
