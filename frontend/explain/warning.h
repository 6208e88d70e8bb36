// The warning for a function with effects that is given a top-like result type, and so never runs.
#ifndef CPC_FRONTEND_WARNING_H
#define CPC_FRONTEND_WARNING_H

#include "frontend/names/elaborator.h"

// Looks through the value of a top-level variable, or through the result if that is NULL.
void warn_of_silenced_effects(Elaborator *elaborator, const Variable *variable, const Term *value);

#endif
