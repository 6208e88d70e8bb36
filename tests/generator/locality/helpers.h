// Random programs whose result depends on laziness: they hand failing functions to higher-order
// helpers that never need them, beside other uses with functions that write to a log.
#ifndef CPC_TESTS_GENERATOR_LOCALITY_HELPERS_H
#define CPC_TESTS_GENERATOR_LOCALITY_HELPERS_H

#include <stdint.h>

#include "support/arena.h"

// The forms of one program, which must all give the same.
typedef enum Form {
  FORM_PLAIN,
  // With definitions that nothing uses, and uses of helpers whose effects go to a cell of their
  // own.
  FORM_EXTENDED,
  FORM_WRITTEN_OUT, // with the text of each helper in the place of its name
  FORM_COUNT,
} Form;

// What comes once before any number of programs.
extern const char helpers_prelude[];

// The names that it defines end in its seed, so several programs can share a file.
typedef struct Sample {
  const char *definitions, *result;
} Sample;

Sample helpers_generate(Arena *arena, uint64_t seed, Form form);

#endif
