// What the files that lower terms share.
#ifndef CPC_BACKEND_LOWER_LOWERING_H
#define CPC_BACKEND_LOWER_LOWERING_H

#include "backend/lower/glue.h"
#include "core/term.h"

typedef struct Template Template;

// A variable stands for a value, or for a type abstraction that is lowered once for each use.
typedef struct Binding {
  Value *value;
  Template *template;
} Binding;

typedef struct Lowering {
  Glue glue;
  TypeTable *types;
  const Scope *scope;
  Map bindings;
  uint32_t instance_count;
} Lowering;

// A variable is bound again each time that its binder is lowered.
Binding *lowering_binding(Lowering *lowering, const Variable *variable);
const char *variable_text(const Variable *variable);

// Evaluates the term.
Value *lower(Lowering *lowering, Builder at, const Term *term);

// Binds `variable` to a lambda or a type abstraction.
void lower_function_as(Lowering *lowering, Builder at, Value *variable, const Term *term);

// -- primitive.c --

Value *lower_primitive(Lowering *lowering, Builder at, const Term *term);

// -- specialise.c --

// Whether a TERM_LET defines a type abstraction.
bool is_template(const Term *let);
Value *lower_template(Lowering *lowering, Builder at, const Term *let);

// A variable under any number of type applications, none included.
Value *lower_instance(Lowering *lowering, Builder at, const Term *term);

#endif
