// Whether something has effects, and why, for a prompt or an editor. Each function gives a
// sentence, or NULL if it has none of its own.
#ifndef CPC_FRONTEND_ASSIST_EFFECTS_H
#define CPC_FRONTEND_ASSIST_EFFECTS_H

#include "frontend/assist/prompt.h"

// Of calling a top-level variable.
const char *session_effects_of_variable(Session *session, const Variable *variable);

// Of calling the result of a text that has been checked and taken back.
const char *session_effects_of_addition(Session *session, Addition addition);

// Of calling what a name stands for, or else of evaluating it.
const char *session_effects_of_occurrence(Session *session, const Occurrence *occurrence);

#endif
