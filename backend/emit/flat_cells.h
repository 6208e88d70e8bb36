// Mutable arrays. `[Ref A]` is an array of pointers to cells, but a class of such arrays can hold
// the contents themselves, with a cell being the address of an element, if:
//
// - each cell is made for the array that it goes into, and for nothing else;
// - an array is copied only while it is being built, before any cell has been taken from it;
// - a cell that is taken stays in local variables. The collector does not follow a pointer from the
//   heap into the middle of a block, and a cell that is kept should not keep all the others.
//
// If the contents are all from 0 to 255, as those of `[Ref Bool]` are, each takes one byte.
#ifndef CPC_BACKEND_EMIT_FLAT_CELLS_H
#define CPC_BACKEND_EMIT_FLAT_CELLS_H

#include "backend/analysis/flow.h"

// Rewrites such classes. It depends on where the emitter will put things, and to any other pass the
// arrays would now look immutable, so nothing may come between the two but a new flow graph.
bool flatten_cells(FlowGraph *graph);

#endif
