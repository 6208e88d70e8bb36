--> ({ note = "kept" } , { v = 3 })
-- In `Val & R`, R is what is left of the argument, which meets the constraint.
type Val = { v : Int };
plus (R * Val) (t : Trait<Top => Val & R>) = trait inherits t => { override v = super.v + 1 };
new plus (plus (trait => { v = 1; note = "kept" }))
