// Evaluating a thunk in place moves its work into the closure around it, and that must not make one
// C function out of a whole large program.
#ifndef CPC_BACKEND_PASSES_WORKLOAD_H
#define CPC_BACKEND_PASSES_WORKLOAD_H

#include "backend/analysis/flow.h"

typedef struct Workload {
  uint32_t *by_owner;
  uint32_t top_level;
} Workload;

Workload workload_of(FlowGraph *graph);

// Whether the thunk's owner has room for its work, which is then counted there.
bool workload_take(Workload *workload, const Statement *thunk);

void thunk_evaluate_in_place(Statement *thunk);

#endif
