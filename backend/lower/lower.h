// Core to IR. This is where types go away: type abstractions are specialised, every type becomes a
// layout, and casts and merges become routes between layouts.
#ifndef CPC_BACKEND_LOWER_LOWER_H
#define CPC_BACKEND_LOWER_LOWER_H

#include "backend/backend.h"
#include "backend/glue/routes.h"
#include "backend/ir/ir.h"

// Gives `program` a body that evaluates the term and prints its result, and starts `routes`.
void lower_program(Program *program, Routes *routes, TypeTable *types, const Term *term,
                   const BackendOptions *options);

#endif
