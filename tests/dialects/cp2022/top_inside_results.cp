--> (({ a = () } , { b = [(); ()] }) , { c = ("x\n" , 1.5) })
-- It prints as `()` wherever it is.
{ a = (); b = [{}; ()]; c = "x\n" , 1.5 }
