--> 2
-- A pattern may bind type parameters, a default pattern skips them, and a call infers them.
type Sig<E> = { Many : forall A. [A] -> E; One : forall A. A -> E };
sizes = trait implements Sig<{ size : Int }> => { (Many A xs).size = #xs; _.size = 1 };
open new sizes in (Many [true]).size + (One "x").size
