// Top-like types and subtyping (Fan et al., figure 6), with arrays, references, unions and `fix`.
#ifndef CPC_CORE_SUBTYPE_H
#define CPC_CORE_SUBTYPE_H

#include "core/type.h"

bool type_is_top_like(TypeTable *types, const Type *type);

// sub <: super
bool type_is_subtype(TypeTable *types, const Type *sub, const Type *super);

// Each is a subtype of the other.
bool type_is_equivalent(TypeTable *types, const Type *first, const Type *second);

#endif
