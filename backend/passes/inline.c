// Which calls are worth a copy of their function. The C compiler inlines for the sake of the call
// itself, so we do it for what only we can see afterwards: a record or closure that is never built,
// a call that becomes direct, traits that become one object.
#include "backend/passes/simplifier.h"
#include "support/larger.h"

// Sizes, in statements.
enum {
  NO_LARGER_THAN_A_CALL = 3,
  SMALL = 24,
  SEES_A_RECORD = 100,
  SEES_A_FUNCTION = 250,
  BUILDS = 120,
  BUILDS_ONCE = 2000,
};

static uint32_t limit_for_argument(const Statement *function, const Value *argument) {
  const Statement *definition = argument->definition;
  if (!definition || !statement_is_allocation(definition)) return 0;
  if (definition->kind == STATEMENT_THUNK && !definition->fusion) return 0;
  // A cast or a merge of what is known leaves almost nothing behind.
  if (function->origin != ORIGIN_SOURCE) return UINT32_MAX;
  return definition->kind == STATEMENT_FUNCTION ? SEES_A_FUNCTION : SEES_A_RECORD;
}

static bool builds_its_result(const Statement *function) {
  Values results = function->body->results;
  if (results.count != 1) return false;
  const Statement *definition = results.items[0]->definition;
  return definition && statement_is_allocation(definition);
}

uint32_t inlining_cost(const Statement *function, CallSite site) {
  if (function->is_kept) return INLINE_REFUSED;
  if (function->size <= NO_LARGER_THAN_A_CALL) return 0;
  uint32_t limit = site.runs_once ? 0 : SMALL;
  if (builds_its_result(function)) limit = site.runs_once ? BUILDS_ONCE : BUILDS;
  VECTOR_EACH (Value *, argument, site.arguments)
    limit = larger(limit, limit_for_argument(function, *argument));
  return function->size <= limit && function->size <= site.growth_left ? function->size
                                                                       : INLINE_REFUSED;
}
