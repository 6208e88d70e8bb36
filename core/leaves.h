// The leaves of a type, from which choice.c picks.
#ifndef CPC_CORE_LEAVES_H
#define CPC_CORE_LEAVES_H

#include "core/choice.h"

typedef struct Leaves {
  Types all;
  Map by_label;     // to Positions
  Positions others; // those that are not records
} Leaves;

const Leaves *leaves_of(TypeTable *types, const Type *type);

// The same intersection with another type at `position`.
const Type *with_leaf(TypeTable *types, const Type *type, uint32_t position, const Type *leaf);

// The field, result or body that a leaf has for `to`, or NULL if it is of no use to it. `variable`
// stands for the bound one of a `forall`.
const Type *leaf_inside(TypeTable *types, const Type *leaf, const Type *to, const Type *variable);

// Whether a cast to `to` might use some of `leaf`, whatever else there is and the unions hold.
bool leaf_is_useful(TypeTable *types, const Type *leaf, const Type *to);
Positions useful_leaves(TypeTable *types, const Type *from, const Type *to);

#endif
