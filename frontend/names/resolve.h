// The syntax of types to core types, with aliases expanded and sorts told apart.
#ifndef CPC_FRONTEND_RESOLVE_H
#define CPC_FRONTEND_RESOLVE_H

#include "frontend/names/elaborator.h"

// An alias is a function on types that runs its body again for each list of arguments, because a
// difference can only be taken once they are known. A sort takes two: its input and its output.
typedef struct Alias {
  const AliasSyntax *syntax;
  Types sorts; // for each, a variable that stands for it until its position is known
  // The body with a variable for each argument, by which messages recognise an instance. It may be
  // NULL.
  const Type *pattern;
  Types placeholders;
} Alias;

// How a type was written.
typedef struct Spelling {
  const Alias *alias;
  Types arguments;
} Spelling;

const Type *resolve_type(Elaborator *elaborator, TypeSyntax *syntax);

void define_alias(Elaborator *elaborator, const AliasSyntax *syntax, bool is_private);

// type \ removed, with an error if there is no such difference.
const Type *subtract_type(Elaborator *elaborator, Span span, const Type *type, const Type *removed);

#endif
