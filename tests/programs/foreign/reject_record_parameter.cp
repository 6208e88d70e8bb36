--| Error: only base types cross
foreign pure f : { x : Double } -> Double = "sin"; -- error here
