// Bringing a value to the type that its context wants: by a cast, after folding it or inferring its
// type arguments if that is what it takes.
#ifndef CPC_FRONTEND_COERCE_H
#define CPC_FRONTEND_COERCE_H

#include "frontend/explain/role.h"
#include "frontend/names/elaborator.h"

// The term at exactly that type, or NULL.
Term *coerce(Elaborator *elaborator, Term *term, const Type *type, Role role);

// The same without an error.
Term *try_coerce(Elaborator *elaborator, Term *term, const Type *type);

// Elaborates and coerces. With no type, because it had an error, it only looks for more errors.
Term *check(Elaborator *elaborator, const Expression *expression, const Type *type, Role role);

// The first of the types that is a supertype of all, or NULL.
const Type *greatest_type(TypeTable *types, Types list);

// The type that the branches, cases or elements are cast to, or NULL. Some of them may be replaced
// by their foldings.
const Type *join_branches(Elaborator *elaborator, Terms branches, const Type *expected, Role role);

#endif
