// Effect marking, which decides where call-by-need gives way to call-by-value. The evaluator and
// the back end both run on the marked term, so they agree on it.
#ifndef CPC_CORE_EFFECTS_H
#define CPC_CORE_EFFECTS_H

#include "core/term.h"

// Sets `has_effect` throughout a program, which it takes over, and returns the marked program. A
// standard definition is there once for each way in which its uses are marked, and not at all if
// nothing uses it.
Term *effects_mark(TypeTable *types, Term *program);

// Marking a program that arrives one definition or expression at a time. What comes later can add
// marks to what came before: a function may yet be given an argument that has effects.
typedef struct EffectSession EffectSession;

// It lives in the arena of `types`.
EffectSession *effect_session_new(TypeTable *types);

// Takes over a term that may use the variables added so far, and returns it marked. `variable` is
// defined as that term from now on; for an expression it is NULL.
Term *effect_session_add(EffectSession *session, Variable *variable, Term *term);

#endif
