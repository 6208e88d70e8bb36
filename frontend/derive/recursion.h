// Definitions and types that use each other, in core, whose `let` and `fix` bind one name at a
// time.
#ifndef CPC_FRONTEND_RECURSION_H
#define CPC_FRONTEND_RECURSION_H

#include "core/choice.h"
#include "frontend/names/alias.h"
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

// Why equations have no solution; all zero if they have one.
typedef struct Solving {
  const TypeEquation *unguarded; // its cycle passes through no record, array, cell or arrow
  bool is_too_large;
} Solving;

// Replaces each body by its solution, in which no variable of the equations is left. An undecided
// form is decided by the size of the solution.
Solving solve_type_equations(TypeTable *types, TypeEquations equations, CycleForm *form);

#endif
