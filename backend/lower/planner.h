// What the files that plan casts share.
#ifndef CPC_BACKEND_LOWER_PLANNER_H
#define CPC_BACKEND_LOWER_PLANNER_H

#include "backend/lower/plan.h"
#include "core/choice.h"

// The two scopes differ only in a conversion, and there the two types are the same.
typedef struct Planner {
  PlanTable *table;
  TypeTable *types;
  Routes *routes;
  const Scope *from, *to;
  bool is_hiding; // it is `to` in which the converted variable is opaque
} Planner;

static inline bool is_conversion(Planner planner) { return planner.from != planner.to; }

static inline Planner planner_reversed(Planner planner) {
  return (Planner){planner.table, planner.types, planner.routes,
                   planner.to,    planner.from,  !planner.is_hiding};
}

// -- plan.c --

const Route *plan(Planner planner, const Type *sub, const Type *super);

// The place of a plan in the table. What is put there may be forgotten again.
void **plan_place(Planner planner, const Type *sub, const Type *super);

// Some leaves of a value, as a value of their own.
typedef struct Gathered {
  const Type *type;
  const Route *route;
} Gathered;
Gathered plan_gather(Planner planner, const Type *type, Positions leaves);

// -- plan_converter.c: what a route cannot do --

// Two arrays, two references or two `fix` types.
const Route *plan_container(Planner planner, const Type *sub, const Type *super);
// From any type to a `fix` type, by way of its unfolding.
const Route *plan_folding(Planner planner, const Type *sub, const Type *fix);

// `payload` gives the member.
const Route *plan_injection(Planner planner, const Type *whole, uint32_t member,
                            const Route *payload);
// The cast depends on the member that the leaf at `position` holds.
const Route *plan_match(Planner planner, const Type *sub, uint32_t position, const Type *super);

const Route *plan_variable_conversion(Planner planner, const Type *variable);

#endif
