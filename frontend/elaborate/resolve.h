// The syntax of types to core types, with aliases expanded and sorts told apart.
#ifndef CPC_FRONTEND_RESOLVE_H
#define CPC_FRONTEND_RESOLVE_H

#include "frontend/names/alias.h"
#include "frontend/names/elaborator.h"

const Type *resolve_type(Elaborator *elaborator, TypeSyntax *syntax);

// Consecutive items, which may name themselves and each other.
void define_aliases(Elaborator *elaborator, const Item *first, uint32_t count);

// type \ removed, with an error if there is no such difference.
const Type *subtract_type(Elaborator *elaborator, Span span, const Type *type, const Type *removed);

#endif
