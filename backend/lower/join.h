// How several layouts make one, as the leaves of an intersection do. Every cast and merge is put
// together from the two routes that a join has: to one of its operands, and from all of them.
#ifndef CPC_BACKEND_LOWER_JOIN_H
#define CPC_BACKEND_LOWER_JOIN_H

#include "backend/lower/layout.h"

// A slot of one operand, or of the whole. For the whole, `operand` counts among those that meet.
typedef struct Spot {
  uint32_t operand, slot;
} Spot;

// What meets in one slot of the whole.
typedef struct Junction {
  VECTOR(Spot) sources;
  const struct Join *content, *input; // if several distributive slots do
} Junction;

typedef struct Join {
  Layouts operands;
  const Layout *layout;
  Junction *junctions;
  Spot **targets; // by operand and slot
  // How many functions go into the closure of another, in the whole and in its parameters.
  uint32_t meetings, input_meetings;
} Join;

const Join *join_layouts(LayoutTable *table, Layouts operands);
const Join *join_types(LayoutTable *table, Types types, const Scope *scope);

// -- join_route.c --

typedef struct JoinRoutes {
  Routes *routes;
  Map selections, injections, merges;
} JoinRoutes;

// From the whole to one operand.
const Route *join_select(JoinRoutes *table, const Join *join, uint32_t operand);

// To the whole, from a route for each operand. Where two of them give different values for a slot
// that they share, the route has the kind of that slot among its doubts.
const Route *join_merge(JoinRoutes *table, const Join *join, RouteList operands);

bool layout_is_suspended(const Routes *routes, const Layout *layout);

// The value of one slot, and a value from those of its slots.
const Route *route_to_slot(Routes *routes, const Route *value, const Layout *layout, uint32_t slot);
const Route *route_from_slots(Routes *routes, const Layout *layout, RouteList slots);

// The closure that a distributive slot holds.
CpRouteKind slot_closure_kind(const Slot *slot);

#endif
