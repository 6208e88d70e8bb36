// Core to IR. This is where types go away: type abstractions are specialised, every type becomes a
// layout, and casts and merges become code that moves slots.
#ifndef CPC_BACKEND_LOWER_LOWER_H
#define CPC_BACKEND_LOWER_LOWER_H

#include "backend/backend.h"
#include "backend/ir/ir.h"

// Gives `program` a body that evaluates the term and prints its result.
void lower_program(Program *program, TypeTable *types, const Term *term,
                   const BackendOptions *options);

#endif
