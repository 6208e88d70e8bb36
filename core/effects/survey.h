// What can be told of each definition from its text alone, before any flow is followed.
#ifndef CPC_CORE_EFFECTS_SURVEY_H
#define CPC_CORE_EFFECTS_SURVEY_H

#include "core/effects.h"
#include "core/effects/flow.h"

// A `let`, at the top level or not.
typedef struct Definition {
  const Term *value;
  // Evaluating it does no work worth sharing, has no effect, and makes no cell or object.
  bool is_value;
  // Each use is judged on its own: it is a value, and can hold a function or a field.
  bool is_general;
  // Neither it nor anything that it names holds an effect, or comes from a parameter that might.
  bool is_inert;
  bool holds_question;
  bool is_idle; // the analysis has found that nothing uses it and that it has no effect
  bool is_live; // it is used, or may have an effect
  struct Judgement *judgement;
} Definition;

// Start with the first member.
typedef struct Survey {
  Carriers carriers;
  Map questions;   // from a term or a variable to the first question about it
  Map definitions; // by variable
  Map facts;       // by variable
} Survey;

// Notes the definitions within a term, and the term itself as the value of `variable` unless that
// is NULL. Returns whether there is an effect in sight.
bool survey_add(Survey *survey, const Variable *variable, const Term *term);

// NULL if no `let` binds the variable.
Definition *survey_definition(const Survey *survey, const Variable *variable);

// Works out `is_live` afresh for the definitions within a term.
void survey_find_live(Survey *survey, const Term *term);

// Whether the term is itself an effect: a use of the store, or a foreign call that says so.
bool term_is_effect(const Term *term);

#endif
