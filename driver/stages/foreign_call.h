// Calls to C from the evaluator. They reach the functions that are in cpc's own process: the
// standard library's primitives, and those of the C and maths libraries.
#ifndef CPC_DRIVER_STAGES_FOREIGN_CALL_H
#define CPC_DRIVER_STAGES_FOREIGN_CALL_H

#include "core/eval/eval.h"
#include "driver/system/words.h"

// What the library's `args` holds. It is empty until this is called.
void foreign_set_arguments(Words arguments);

// An evaluator that can make such calls, and shares its collector with the runtime. NULL if there
// is no memory.
Evaluator *foreign_evaluator_new(TypeTable *types, EvalOptions options);

#endif
