// The operations of the evaluator, on nodes instead of values.
#ifndef CPC_CORE_EFFECTS_VALUES_H
#define CPC_CORE_EFFECTS_VALUES_H

#include "core/effects/flow.h"

// The values that can be at some place.
typedef struct Values {
  Node *node;
  const Type *type;
} Values;

Values values_fresh(Flow *flow, const Type *type);

// Values that offer this port.
Values values_built(Flow *flow, const Type *type, Side side, Port port);

Port values_use(Flow *flow, Values values);
Values values_side(Flow *flow, Values values, Side side);
void values_pour(Flow *flow, Values from, Values to);
Values values_merged(Flow *flow, Values left, Values right);

// Parallel application to an argument, or to a type, whose node is NULL. `effect` is raised if
// that can have one.
Values values_applied(Flow *flow, Values subject, Values argument, Flag *effect);
Values values_projected(Flow *flow, Values subject, const Symbol *label, Flag *effect);

// The values that a union can hold as its member with this number.
Values values_member(Flow *flow, Values values, uint32_t index);

Values values_cast(Flow *flow, Values values, const Type *to);

#endif
