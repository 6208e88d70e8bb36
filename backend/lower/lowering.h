// What the files that lower terms share.
#ifndef CPC_BACKEND_LOWER_LOWERING_H
#define CPC_BACKEND_LOWER_LOWERING_H

#include "backend/glue/glue.h"
#include "backend/lower/plan.h"
#include "core/term.h"

typedef struct Template Template;

// A variable stands for a value, or for a type abstraction that is lowered once for each use.
typedef struct Binding {
  Value *value;
  Template *template;
} Binding;

typedef struct Lowering {
  Glue glue;
  PlanTable plans;
  TypeTable *types;
  const Scope *scope;
  Map bindings;
  uint32_t instance_count;
  // A program with both may have a function that gives nothing, and must still run for its effect.
  bool has_top_like_argument, has_generic_effect;
} Lowering;

const Layout *lowering_layout(Lowering *lowering, const Type *type);

// Notes the doubts of a route that is about to become code.
const Route *lowering_accept(Lowering *lowering, const Route *route);
// The route on one evaluated value.
Value *lower_route(Lowering *lowering, Builder at, const Route *route, Value *value);

// A variable is bound again each time that its binder is lowered.
Binding *lowering_binding(Lowering *lowering, const Variable *variable);
const char *variable_text(const Variable *variable);

// Evaluates the term.
Value *lower(Lowering *lowering, Builder at, const Term *term);

// Binds `variable` to a lambda or a type abstraction.
void lower_function_as(Lowering *lowering, Builder at, Value *variable, const Term *term);

// Evaluates the term if it has an effect, and otherwise leaves that to a thunk.
Value *lower_suspended(Lowering *lowering, Builder at, const Term *term);
// The field of a TERM_RECORD.
Value *lower_field(Lowering *lowering, Builder at, const Term *record);

// -- cast.c: the terms that become routes --

Value *lower_merge(Lowering *lowering, Builder at, const Term *term);
Value *lower_project(Lowering *lowering, Builder at, const Term *term);
Value *lower_cast(Lowering *lowering, Builder at, const Term *term);
Value *lower_apply(Lowering *lowering, Builder at, const Term *term);
// Evaluates an intersection of type abstractions to the one that applies them all.
Value *lower_abstraction(Lowering *lowering, Builder at, const Term *term);
Value *lower_invention(Lowering *lowering, Builder at, const Type *type);

// -- primitive.c --

Value *lower_primitive(Lowering *lowering, Builder at, const Term *term);

// -- specialise.c --

// Whether a TERM_LET defines a type abstraction.
bool is_template(const Term *let);
Value *lower_template(Lowering *lowering, Builder at, const Term *let);

// A variable under any number of type applications, none included.
Value *lower_instance(Lowering *lowering, Builder at, const Term *term);

#endif
