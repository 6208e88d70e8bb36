// Random programs that walk a stream for `size` steps, where `size` is large if the program is
// given an argument. Nearly all keep no part of the stream that they have passed.
#ifndef CPC_TESTS_GENERATOR_WALKS_H
#define CPC_TESTS_GENERATOR_WALKS_H

#include "tests/generator/random_type.h"

typedef struct Walk {
  const char *source;
  bool may_grow; // call-by-need itself may take space in proportion to the size
} Walk;

Walk walk_generate(Arena *arena, uint64_t seed);

#endif
