// Definitions that use each other in any order, as core, whose `let` sees only what is above it.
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

#endif
