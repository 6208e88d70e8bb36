// A decision tree as core: switches, comparisons and projections.
#ifndef CPC_FRONTEND_MATCH_H
#define CPC_FRONTEND_MATCH_H

#include "frontend/derive/decision.h"

// A variable of a guard or a body, and the part of the subject that it stands for.
typedef struct Capture {
  const Pattern *pattern; // NULL for the members that earlier clauses leave
  Variable *variable;
  // If set, the variable is a record that holds the part under this label, so that binding a field
  // of an object does not run it.
  const Symbol *label;
} Capture;

typedef struct Action {
  Term *term;
  VECTOR(Capture) captures;
} Action;

typedef struct Actions {
  Action guard, body;
} Actions;

// The tree must have no gap. There are actions for each of its clauses, in their order.
Term *match_term(const DecisionTree *tree, Term *subject, const Clause *clauses,
                 const Actions *actions, const Type *result);

#endif
