// Effect marking, which decides where call-by-need gives way to call-by-value. The evaluator and
// the back end both run on the marked term, so they agree on it.
#ifndef CPC_CORE_EFFECTS_H
#define CPC_CORE_EFFECTS_H

#include "core/term.h"

// The same program with `has_effect` set throughout. A definition of a function is there once for
// each way in which its uses are marked. One that has no effect and is not used is left out.
Term *effects_mark(TypeTable *types, const Term *program);

// Whether the term's body waits for a use, so that its effects are not the term's.
bool term_delays_body(const Term *term);

// Marking a program that arrives one definition or expression at a time. What comes later can add
// marks to what came before: an object's method may yet be given an argument that has effects.
typedef struct EffectSession EffectSession;

// It lives in the arena of `types`.
EffectSession *effect_session_new(TypeTable *types);

// Takes a term that may use the variables added so far, and returns it marked. `variable` is
// defined as that term from now on; for an expression it is NULL.
const Term *effect_session_add(EffectSession *session, const Variable *variable, const Term *term);

#endif
