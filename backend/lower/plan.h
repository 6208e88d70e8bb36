// From types to coercions. Every choice is made on the types as written; the scope only says which
// slots the chosen parts have.
#ifndef CPC_BACKEND_LOWER_PLAN_H
#define CPC_BACKEND_LOWER_PLAN_H

#include "backend/lower/coercion.h"

// sub <: super must hold.
const Coercion *plan_cast(CoercionTable *table, const Type *sub, const Type *super,
                          const Scope *scope);

// Between two layouts of one type, whose variable is opaque in one of the scopes. This is how code
// that is not specialised meets code that knows the type argument.
const Coercion *plan_conversion(CoercionTable *table, const Type *type, const Scope *from,
                                const Scope *to);

#endif
