// Boehm GC reads its variables as it starts, and they override what a program has asked for. Three
// would break our free lists, so they are out of the environment for that moment.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)
#endif
#include <stdlib.h>
#include <string.h>

#include "cp_memory.h"

static struct UnsafeVariable {
  const char *name;
  char *hidden_value;
} unsafe_variables[] = {
    {.name = "GC_ENABLE_INCREMENTAL"},    // collects without telling us, and takes over SIGSEGV
    {.name = "GC_ALL_INTERIOR_POINTERS"}, // takes the last word of a block for padding
    {.name = "GC_FIND_LEAK"},             // reports all garbage, and frees none
    {0},
};

// NULL removes it.
static void set_variable(const char *name, const char *value) {
#ifdef _WIN32
  (void)_putenv_s(name, value ? value : "");
#else
  (void)(value ? setenv(name, value, 1) : unsetenv(name));
#endif
}

void cp_hide_collector_variables(void) {
  for (struct UnsafeVariable *each = unsafe_variables; each->name; each++) {
    const char *value = getenv(each->name);
    if (!value) continue;
    each->hidden_value = strdup(value);
    set_variable(each->name, NULL);
  }
}

void cp_restore_collector_variables(void) {
  for (struct UnsafeVariable *each = unsafe_variables; each->name; each++) {
    if (each->hidden_value) set_variable(each->name, each->hidden_value);
    free(each->hidden_value);
    each->hidden_value = NULL;
  }
}
