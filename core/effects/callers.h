// Which functions of the standard library report a failure at the place where they are used.
//
// Such a function is copied for each use, and what can fail in the copy gets the span of that use.
// So nothing is passed or kept at run time. They are nearly all small wrappers, such as `parseInt`
// around `tryParseInt`, and what they call without a chance of failure is not copied.
#ifndef CPC_CORE_EFFECTS_CALLERS_H
#define CPC_CORE_EFFECTS_CALLERS_H

#include "core/effects/survey.h"

// The variable is that of a general definition. `known` remembers the answers.
bool fails_at_caller(const Survey *survey, Map *known, const Variable *variable);

// Whether evaluating the term can itself end the program with a position.
bool term_can_fail(const Term *term);

#endif
