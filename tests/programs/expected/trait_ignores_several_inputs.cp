--> 1
-- A trait without a self clause still fits traits with different inputs.
t = (trait => { a = 1 }) : Trait<Int => { a : Int }> & Trait<Bool => { a : Int }>;
((t : Trait<Int => { a : Int }>) ^ 0).a
