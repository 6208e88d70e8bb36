// How hard the C compiler is to work on each function. Its time goes by the amount of code, and a
// program's time by what loops, so in a large program only some functions get all of its passes.
#include "backend/emit/definition.h"

enum {
  LARGE_PROGRAM = 6000, // the weight of the code that may run more than once
  MOST_LIKELY = 3000,   // of the code that is PROSPECT_LIKELY, if it is to get full effort
  LARGE_FUNCTION = 500,
  MOST_ALTERNATIVES = 24,
};

// What a function can gain from full effort.
typedef enum Prospect {
  PROSPECT_NONE,  // it runs once
  PROSPECT_SMALL, // it is long, or one of so many that the jump to it is most of its time
  PROSPECT_LIKELY,
  PROSPECT_SURE, // it loops
  PROSPECT_COUNT,
} Prospect;

static Prospect prospect_of(const Definition *definition) {
  if (!definition->repeats) return PROSPECT_NONE;
  if (definition->weight > LARGE_FUNCTION || definition->is_part) return PROSPECT_SMALL;
  if (definition->is_loop) return PROSPECT_SURE;
  return definition->alternatives > MOST_ALTERNATIVES ? PROSPECT_SMALL : PROSPECT_LIKELY;
}

// All of one prospect go alike, so that an edit seldom changes the effort of another function.
void choose_efforts(Definitions live, const BackendOptions *options) {
  uint32_t weights[PROSPECT_COUNT] = {0};
  VECTOR_EACH (Definition *, each, live) weights[prospect_of(*each)] += (*each)->weight;
  bool is_large =
      weights[PROSPECT_SMALL] + weights[PROSPECT_LIKELY] + weights[PROSPECT_SURE] > LARGE_PROGRAM;
  const Effort efforts[PROSPECT_COUNT] = {
      [PROSPECT_NONE] = EFFORT_LEAST,
      [PROSPECT_SMALL] = is_large ? EFFORT_SOME : EFFORT_FULL,
      [PROSPECT_LIKELY] =
          is_large && weights[PROSPECT_LIKELY] > MOST_LIKELY ? EFFORT_SOME : EFFORT_FULL,
      [PROSPECT_SURE] = EFFORT_FULL,
  };
  VECTOR_EACH (Definition *, each, live)
    (*each)->effort = options->optimise ? efforts[prospect_of(*each)] : EFFORT_LEAST;
}
