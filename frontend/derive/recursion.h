// Definitions and types that use each other, in core, whose `let` and `fix` bind one name at a
// time.
#ifndef CPC_FRONTEND_RECURSION_H
#define CPC_FRONTEND_RECURSION_H

#include "core/choice.h"
#include "frontend/names/elaborator.h"

// The strongly connected components of a graph, in which node i points to those of `edges[i]`. Each
// comes after all that it points to, and otherwise they are in the order of their nodes.
typedef VECTOR(Positions) Components;
Components find_components(Arena *arena, const Positions *edges, uint32_t count);

// The same definitions with each after those that it uses. Those on a cycle become the fields of
// one recursive record, and their terms are changed to use it.
Lets order_definitions(Elaborator *elaborator, Lets lets);

// variable = body, where the body may mention the variables of all the equations.
typedef struct TypeEquation {
  const Type *variable, *body;
  bool is_fix; // even if the body does not mention the variable in the end
} TypeEquation;

typedef VECTOR(TypeEquation) TypeEquations;

// Replaces each body by a type without those variables, such that the unfolding of one holds
// exactly the others. Gives an equation that leads back to itself unguarded, or NULL if all is
// well.
const TypeEquation *solve_type_equations(TypeTable *types, TypeEquations equations);

#endif
