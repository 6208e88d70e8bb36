// Type aliases, as the rules expand them and as messages recognise them again.
#ifndef CPC_FRONTEND_ALIAS_H
#define CPC_FRONTEND_ALIAS_H

#include "core/choice.h"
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
  const Library *hider; // the library that it is private to, or NULL
  struct Cycle *cycle;  // NULL unless it names itself, directly or through others
  uint32_t index;       // among the members of that
} Alias;

// Whether the members of a cycle are nested `fix` types or a group (core/type.h). It is the same
// for all arguments, so that an instance is what substitution would give.
typedef enum CycleForm { CYCLE_UNDECIDED, CYCLE_NESTED, CYCLE_GROUP } CycleForm;

// Aliases that name each other. They have the same parameters, and are expanded together.
typedef struct Cycle {
  VECTOR(Alias *) members;
  CycleForm form;
  // While that is under way: the arguments, and a variable that stands for each member.
  Types arguments, variables;
} Cycle;

// How a type was written.
typedef struct Spelling {
  const Alias *alias;
  Types arguments;
} Spelling;

static inline uint32_t sort_arguments(const Alias *alias) { return 2 * alias->syntax->sorts.count; }

// sorts.c: the type with the input, the output or a trait between the two for each use of the sort.
const Type *distinguish_sort(TypeTable *types, const Binding *sort, const Type *type);

// alias_uses.c: how the aliases of a run of items name each other.

typedef VECTOR(TypeSyntax *) Mentions;

typedef struct AliasUses {
  Positions *edges;   // for each alias, those of the run that it names
  Mentions *mentions; // and the name for each of them
} AliasUses;

// It also settles what the other names mean, which must not depend on the order of definition.
AliasUses find_alias_uses(Elaborator *elaborator, const Item *first, uint32_t count);

#endif
