// Effect marking, which decides where call-by-need gives way to call-by-value. The evaluator and
// the back end both run on the marked term, so they agree on it.
#ifndef CPC_CORE_EFFECTS_H
#define CPC_CORE_EFFECTS_H

#include "core/term.h"

// Sets `has_effect` throughout a program, which it takes over, and returns the marked program. A
// standard definition is there once for each way in which its uses are marked, and not at all if
// nothing uses it.
Term *effects_mark(TypeTable *types, Term *program);

#endif
