// The calls that a QUESTION_CALL is about, which the program itself need not make.
#ifndef CPC_CORE_EFFECTS_TRIAL_H
#define CPC_CORE_EFFECTS_TRIAL_H

#include "core/effects/question.h"
#include "core/effects/values.h"

// Adds them to the graph. They raise `effect` if they can have one.
void trial_of_calls(Flow *flow, const Question *question, Values values, Flag *effect);

#endif
