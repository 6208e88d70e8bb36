// Disjointness, which keeps a merge unambiguous, and the type difference that is built on it.
#ifndef CPC_CORE_DISJOINT_H
#define CPC_CORE_DISJOINT_H

#include "core/type.h"

// first * second
bool type_is_disjoint(TypeTable *types, const Type *first, const Type *second);

// Whether all that is disjoint from `constraint` is disjoint from `type`, which is what `X * type`
// asks of a variable. It holds for a supertype, but for two things. A union counts as all of its
// members at once, and `[Int]` does not cover `[Top]`.
bool type_covers(TypeTable *types, const Type *constraint, const Type *type);

// Looks for two of the types that are not disjoint, in time about linear in their total width.
// `later` is the first type that overlaps one before it.
typedef struct Overlap {
  bool found;
  uint32_t earlier, later;
} Overlap;
Overlap types_find_overlap(TypeTable *types, Types list);

// type \ removed. If some ordinary part is neither a supertype of `removed` nor disjoint from it,
// there is no difference: `type` is NULL and `obstacle` is that part.
typedef struct Difference {
  const Type *type;
  const Type *obstacle;
} Difference;
Difference type_difference(TypeTable *types, const Type *type, const Type *removed);

#endif
