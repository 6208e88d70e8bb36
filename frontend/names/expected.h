// What a type says about the parts of an expression. An expected type may be NULL or `broken`, and
// then so is each of its parts. The search looks through a `fix` type, and through a union if the
// members that have such a part agree on it.
#ifndef CPC_FRONTEND_EXPECTED_H
#define CPC_FRONTEND_EXPECTED_H

#include "frontend/names/elaborator.h"

const Type *expected_field(Elaborator *elaborator, const Type *expected, const Symbol *label);
const Type *expected_element(Elaborator *elaborator, const Type *expected);

// Of several arrows, the parameter is the intersection of theirs.
typedef struct ExpectedArrow {
  const Type *parameter, *result;
  bool is_trait;
  bool has_several_parameters;
} ExpectedArrow;
ExpectedArrow expected_arrow(Elaborator *elaborator, const Type *expected);

// One `forall`, whose constraint is Top unless all that are expected have the same.
const Type *expected_forall(Elaborator *elaborator, const Type *expected);

// Whether the type is there, and no part of it is broken or still being inferred.
bool is_known(Elaborator *elaborator, const Type *expected);

// A trait, or an intersection of traits, as one arrow; otherwise NULL.
const Type *as_trait(TypeTable *types, const Type *type);

#endif
