// The flow of values through core terms.
#ifndef CPC_CORE_EFFECTS_ANALYSIS_H
#define CPC_CORE_EFFECTS_ANALYSIS_H

#include "core/effects/flow.h"

typedef struct Analysis {
  Arena *arena;
  TypeTable *types;
  Flow *flow;
  Map variables; // to their nodes
} Analysis;

// Adds a term to the flow graph, as the value of `variable` unless that is NULL. Once the graph is
// solved, `has_effect` is set on each call and projection in it that can have one.
void analysis_add(Analysis *analysis, const Variable *variable, Term *term);

// Whether the term is itself an effect: a use of the store, or a foreign call that says so.
bool term_is_effect(const Term *term);

#endif
