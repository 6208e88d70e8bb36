// Running a program on the evaluator, as `cpc eval` does.
#ifndef CPC_PLAYGROUND_ENGINE_EVALUATE_H
#define CPC_PLAYGROUND_ENGINE_EVALUATE_H

#include "playground/engine/program.h"

// Prints the result, and if `is_tracing` each step before it. Exits at a failure.
void evaluate(Program program, bool is_tracing);

#endif
