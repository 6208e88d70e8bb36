// Giving code to the closures of casts and merges, which lowering leaves as STATEMENT_GLUE.
//
// Such a closure can nearly always just call its callees. But if it uses only some of a callee's
// result, and that callee is a merge, it has to take the callee apart, so that a dropped side does
// not run. And a wrapper that a loop puts around its own kind has to, or wrappers would pile up.
// Taking apart is composing two routes, and happens at the earliest of three times:
//
//   known.c         the callee is a closure that the compiler can see: their routes are composed
//   inspect.c       only a few closures can arrive: there is a test and a case for each of them
//   interpreter.c   any number can: the closures carry their routes, and the program composes them
//
// The first two have budgets and only make the third rare, so nothing here is exponential.
#ifndef CPC_BACKEND_SIDES_SIDES_H
#define CPC_BACKEND_SIDES_SIDES_H

#include "backend/glue/routes.h"
#include "backend/ir/ir.h"

typedef struct Progress {
  bool has_changed;
  bool is_done; // no STATEMENT_GLUE is left
} Progress;

// Gives code to the closures that take nothing apart and that nothing takes apart. More of them
// may turn out so once the simplifier has seen that code.
Progress sides_settle(Program *program, Routes *routes);

// Gives code to all the rest. Without `has_cases`, that leaves all inspection to the interpreter.
void sides_finish(Program *program, Routes *routes, bool has_cases);

#endif
