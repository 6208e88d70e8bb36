// Counted loops that build an array, which is how `generate`, `map` and `range` are written:
//
//   go i done = if i >= count then done else go (i + 1) (done ++ [x])
#ifndef CPC_BACKEND_ANALYSIS_COUNTED_H
#define CPC_BACKEND_ANALYSIS_COUNTED_H

#include "backend/ir/ir.h"

typedef struct CountedLoop {
  const Statement *test; // compares `counter` with `bound`
  Value *counter;        // a parameter that goes up or down by one, or the length of the array
  Value *bound;
  bool includes_bound; // the loop goes round once more when the two are equal
  const Block *round, *exit;
} CountedLoop;

// Whether a push is in such a loop, which goes on until its bound whatever else happens, and pushes
// one element each time round. It needs the owners that backend/analysis/flow.h sets.
bool is_counted_push(const Statement *push, CountedLoop *loop);

// The same, given the function and the parameter that is its array.
bool is_counted_loop(const Statement *function, const Value *array, CountedLoop *loop);

#endif
