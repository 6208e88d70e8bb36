// From types to routes. Every choice is made on the types as written, by core/choice.h, as the
// evaluator makes it; the scope only says which slots the chosen parts have.
//
// A plan is as naive as the rules of the calculus: it takes the source apart into leaves, casts
// them for each leaf of the target, and merges what they give. The normal form of routes then
// finds what is left to do, which is often nothing.
#ifndef CPC_BACKEND_LOWER_PLAN_H
#define CPC_BACKEND_LOWER_PLAN_H

#include "backend/lower/join.h"

typedef struct PlanTable {
  LayoutTable layouts;
  JoinRoutes joins;
  Map plans, leaf_joins, converters, containers, injections, differing, inventions;
  VECTOR(void **) trail; // the places in `plans` that have been filled, oldest first
  SlotKinds doubts;      // of the routes within converters
  bool splits, rejoins;  // whether a conversion does so to a function, for an opaque part
} PlanTable;

PlanTable plan_table(TypeTable *types, Routes *routes, SlotKinds plural);

// sub <: super must hold.
const Route *plan_cast(PlanTable *table, const Type *sub, const Type *super, const Scope *scope);

// Between two layouts of one type: from the scope in which a variable is opaque to the one that
// knows its argument. This is how code that is not specialised meets code that is.
const Route *plan_conversion(PlanTable *table, const Type *type, const Scope *general,
                             const Scope *known);

// To one leaf of an intersection.
const Route *plan_leaf(PlanTable *table, const Type *type, uint32_t leaf, const Scope *scope);

// To the slot that `e.label` forces.
const Route *plan_projection(PlanTable *table, const Type *type, const Symbol *label,
                             const Scope *scope);

// From an intersection of functions to one that gives them all an argument of this type. Without
// an argument, it is of type abstractions.
const Route *plan_applicable(PlanTable *table, const Type *type, const Type *argument,
                             const Scope *scope);

// The value that a top-like type makes up.
const Route *plan_invention(PlanTable *table, const Layout *layout);

#endif
