// The passes over the IR, one to a file. backend/backend.c lists them in order. A pass may leave
// dead code and STATEMENT_INLINE behind for the simplifier, which runs after it if it changed
// anything. Each says whether it did.
#ifndef CPC_BACKEND_PASSES_PASSES_H
#define CPC_BACKEND_PASSES_PASSES_H

#include "backend/analysis/flow.h"

// No C function grows by inlining beyond about this many statements, since C compilers take more
// than linear time over one function.
enum { MOST_WORK = 1500 };

// For a debugger: sets `is_kept` in a program that has just been lowered from `source`.
void keep_named_functions(Program *program, const Term *source);

typedef struct CensusReport {
  bool has_changed;
  bool is_ripe; // it saw something that the simplifier could not have done without the new counts
} CensusReport;

// Removes dead code, counts uses, splits groups into cycles, and moves an allocation into the one
// branch or thunk that uses it.
CensusReport take_census(Program *program);

// Rewrites the program once, after a census. `growth` is how many statements it may add by copying
// functions, and is reduced by what it does add.
bool simplify(Program *program, uint32_t *growth);

// Settles the tests for fusions that cannot arrive, and forgets the sides that no test asks for.
bool resolve_fusions(FlowGraph *graph);

// Gives code to the casts of arrays.
bool view_arrays(FlowGraph *graph);

// Removes the fields that nothing reads and the parameters that nothing uses.
bool prune(FlowGraph *graph);

// Lets a narrowed record be the record that it was narrowed from.
bool share_narrowed(FlowGraph *graph);

// Makes curried functions take their arguments together.
bool raise_arity(FlowGraph *graph);

// Lets a recursive function be inlined for the functions that it is given.
bool expose_static_arguments(FlowGraph *graph);

// Evaluates at once the thunks and arguments that are sure to be needed.
bool evaluate_strict(FlowGraph *graph);

// Evaluates at once the thunks that are cheap and cannot fail, and finds what is never a thunk.
bool evaluate_cheap(FlowGraph *graph);

// Works out the elements of an array in the one loop that reads them, instead of building it.
bool fuse_pipelines(FlowGraph *graph);

// Removes the checks of indices, divisors and signs that cannot fail.
bool remove_checks(FlowGraph *graph);

// Forces and loads once what is the same each time round a loop.
bool hoist_invariants(FlowGraph *graph);

// Tries the body of a thunk at once, and builds the thunk only if that cannot go on.
bool speculate(FlowGraph *graph);

// Lets the places that make thunks learn at run time to run them at once. No pass after it may
// add a thunk or a loop.
bool choose_trials(FlowGraph *graph);

// Appends an element that may be there without building an array of it.
bool unpack_singletons(FlowGraph *graph);

// Works out the elements of a range where they are used, instead of building it.
bool dissolve_ranges(FlowGraph *graph);

// Makes records of the variants that can be passed in registers.
bool variants_to_records(FlowGraph *graph);

// Cuts a function that builds very many objects into several. The simplifier must not run after it.
bool outline_builders(FlowGraph *graph);

// Lets the payload of a variant be the variant. The simplifier must not run after it.
bool unbox_unions(FlowGraph *graph);

// Passes and returns records as their fields.
bool flatten_records(FlowGraph *graph);

#endif
