// A test of the runtime has a process of its own, and runs on the large stack so that the collector
// is set up as it is in a program.
#ifndef CPC_TESTS_UNIT_RUNTIME_FIXTURE_H
#define CPC_TESTS_UNIT_RUNTIME_FIXTURE_H

#include <criterion/criterion.h>

#include "runtime/cp_runtime.h"

#define TEST_THAT_EXITS(suite, name, status)                                                       \
  static void suite##_##name##_body(void);                                                         \
  Test(suite, name, .timeout = 120, .exit_code = (status)) {                                       \
    cp_run_on_large_stack(suite##_##name##_body);                                                  \
  }                                                                                                \
  static void suite##_##name##_body(void)
#define RUNTIME_TEST(suite, name) TEST_THAT_EXITS(suite, name, 0)

static inline uint64_t next_random(uint64_t *state) {
  *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return *state ^ *state >> 29;
}

#endif
