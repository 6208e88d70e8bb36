// What the types alone say about a pattern: whether it can match, and what its variables are.
#ifndef CPC_FRONTEND_FIT_H
#define CPC_FRONTEND_FIT_H

#include "frontend/derive/members.h"

// What has been worked out for the patterns of one `switch`.
typedef struct Fitting {
  Elaborator *elaborator;
  Map verdicts, visited, bound;
} Fitting;

// Whether the pattern is of the right kind for the type as it stands, whatever its parts are.
bool head_fits(Elaborator *elaborator, const Pattern *pattern, const Type *type);

// The array type among the parts, or NULL.
const Type *array_part(TypeTable *types, const Type *type);

bool may_match(Fitting *fitting, const Pattern *pattern, const Type *type);

// Those members of the type's next union that the pattern may match.
Positions matching_members(Fitting *fitting, const Pattern *pattern, Opening opening);

// Finds the types of the variables in a pattern, which `variable_type` then gives.
void type_variables_of(Fitting *fitting, const Pattern *pattern, const Type *type);
const Type *variable_type(const Fitting *fitting, const Pattern *variable);

// The union of the members of these types, each once. It is Bot if there are none.
const Type *union_of(TypeTable *types, Types list);

#endif
