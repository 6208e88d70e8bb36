// The thunks of runtime/cp_catch_up.h: those that make an array, or an element of one, from an
// array of the same class that a loop has been passed.
#ifndef CPC_BACKEND_ANALYSIS_GENERATIONS_H
#define CPC_BACKEND_ANALYSIS_GENERATIONS_H

#include "backend/analysis/call_graph.h"

typedef enum Succession { FOLLOWS_NOTHING, FOLLOWS_ARRAY, FOLLOWS_ELEMENTS } Succession;

// How a thunk stands to a variable that it uses.
Succession succession_of(FlowGraph *graph, const Statement *thunk, const Value *variable);

// Sets `is_generation`, once effects have been found. Adds to `roots` all that catching up may run.
void find_generations(CallGraph *calls, CallNodes *roots);

// Whether a thunk is made while a generation is computed, or is an element of one.
bool is_part_of_generation(FlowGraph *graph, const Statement *thunk);

#endif
