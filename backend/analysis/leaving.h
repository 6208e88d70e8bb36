// Where a leave can pass (core/escape.h). It starts at an unwinding and ends at a shelter, so it
// passes through what both leads to an unwinding and can be run from within a shelter. A function
// that uses `escape` therefore costs its callers nothing, unless they run in another `escape`.
#ifndef CPC_BACKEND_ANALYSIS_LEAVING_H
#define CPC_BACKEND_ANALYSIS_LEAVING_H

#include "backend/analysis/flow.h"
#include "core/escape.h"

EscapePart statement_escape_part(const Statement *statement);

// Whether it is the STATEMENT_IF of a shelter.
bool statement_is_shelter(const Statement *statement);

// By statement: the unwindings, calls and forces that may end in a leave, and the closures that it
// may cut short.
const bool *find_leaving(FlowGraph *graph);

// Sets `may_cut_thunks` for a program that has just been lowered.
void suspect_thunks(Program *program);

// Sets `is_never_cut` for the thunks that deserve it.
void acquit_thunks(FlowGraph *graph);

// A thunk that is cut short runs again, so nothing that has to happen once may move into it.
static inline bool thunk_may_run_again(const Program *program, const Statement *thunk) {
  return program->may_cut_thunks && thunk->kind == STATEMENT_THUNK && !thunk->is_pure &&
         !thunk->is_never_cut;
}

#endif
