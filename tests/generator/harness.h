// What the commands that run generated programs share. Each of these exits if it cannot do its job.
#ifndef CPC_TESTS_GENERATOR_HARNESS_H
#define CPC_TESTS_GENERATOR_HARNESS_H

#include <stdint.h>

uint64_t positive_number(const char *text);

void save_text(const char *path, const char *text);

// A path in a temporary folder. The file is removed at exit.
const char *scratch_path(const char *name);

#endif
