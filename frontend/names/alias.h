// Type aliases, as the rules expand them and as messages recognise them again.
#ifndef CPC_FRONTEND_ALIAS_H
#define CPC_FRONTEND_ALIAS_H

#include "frontend/syntax/syntax.h"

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

static inline uint32_t sort_arguments(const Alias *alias) { return 2 * alias->syntax->sorts.count; }

#endif
