// The table of dialects.
#include "frontend/report/dialect.h"

#include <string.h>

const Dialect dialects[DIALECT_COUNT] = {
    {DIALECT_TODAY, .title = "today's CP"},
    {DIALECT_CP2022, "cp2022", "the CP of 2022", .allows_redefinition = true,
     .includes_libraries = true, .opens_self = true, .self_defaults_to_top = true,
     .removes_named_types = true},
    {DIALECT_CP2021, "cp2021", "the original CP", .allows_redefinition = true, .opens_self = true,
     .merges_are_pairs = true, .borrows_parameter_types = true},
    {DIALECT_SEDEL, "sedel", "SEDEL", .allows_redefinition = true, .traits_are_functions = true,
     .merges_are_pairs = true},
};

const Dialect *dialect_named(const char *name) {
  for (int kind = 0; name && kind < DIALECT_COUNT; kind++)
    if (dialects[kind].name && strcmp(dialects[kind].name, name) == 0) return &dialects[kind];
  return NULL;
}

const Dialect *dialect_of_file(const Dialect *chosen, const char *path) {
  if (chosen) return chosen;
  const char *extension = strrchr(path, '.');
  return &dialects[extension && strcmp(extension, ".sl") == 0 ? DIALECT_SEDEL : DIALECT_TODAY];
}
