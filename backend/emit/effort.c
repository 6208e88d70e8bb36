// How hard the C compiler is to work on each function. Its time goes by the amount of code, and a
// program's time by what loops, so in a large program only that gets all of the optimiser.
#include "backend/emit/definition.h"

enum {
  LARGE_PROGRAM = 6000, // the weight of the code that may run more than once
  // Among more functions than this, the jump to one costs more than its optimised body saves.
  MOST_ALTERNATIVES = 24,
};

static bool runs_once(const Definition *definition) {
  const Statement *closure = definition->closure;
  return !closure || (closure->kind == STATEMENT_THUNK && statement_runs_once(closure));
}

void choose_efforts(const DefinitionTable *table, Definitions live, const BackendOptions *options) {
  (void)table;
  uint32_t weight = 0;
  VECTOR_EACH (Definition *, each, live) weight += runs_once(*each) ? 0 : (*each)->weight;
  VECTOR_EACH (Definition *, each, live) {
    Definition *definition = *each;
    if (!options->optimise || runs_once(definition))
      definition->effort = EFFORT_LEAST;
    else
      definition->effort =
          weight <= LARGE_PROGRAM || definition->is_loop ? EFFORT_FULL : EFFORT_SOME;
  }
}
