// What the parts of the simplifier share.
#ifndef CPC_BACKEND_PASSES_SIMPLIFIER_H
#define CPC_BACKEND_PASSES_SIMPLIFIER_H

#include "backend/ir/build.h"

// -- fold.c --

// Works out an operation whose operands are known, or else may rewrite it as a simpler one.
// `used_once` has a bit for each of the first two operands that nothing else uses.
Value *fold_operation(Program *program, Statement *statement, unsigned used_once);

// What a statement that looks into an object finds there, if the object is known; else NULL.
Value *fold_access(Program *program, const Statement *statement);

// -- inline.c --

typedef struct CallSite {
  Values arguments;
  bool runs_once; // it is in no function
  uint32_t growth_left;
} CallSite;

// How much the program grows if this call is inlined; INLINE_REFUSED if that is not worth it.
#define INLINE_REFUSED UINT32_MAX
uint32_t inlining_cost(const Statement *function, CallSite site);

#endif
