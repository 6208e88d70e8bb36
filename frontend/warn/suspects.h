// The warnings about effects. Each first looks for suspects in the text, which is cheap, and only
// those are put to the effect analysis.
#ifndef CPC_FRONTEND_SUSPECTS_H
#define CPC_FRONTEND_SUSPECTS_H

#include "frontend/names/elaborator.h"

// `result` may be NULL.

// Functions and traits that never run, and fields that run only once.
void warn_of_lost_effects(Elaborator *elaborator, Term *result);

// Recursion that relies on laziness, which an effect takes away.
void warn_of_eager_recursion(Elaborator *elaborator, Term *result);

#endif
