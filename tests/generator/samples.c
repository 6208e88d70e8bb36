// `samples COUNT` writes that many random programs into the current folder, as inputs for tools
// that read source.
#include <stdio.h>
#include <stdlib.h>

#include "tests/generator/program.h"

static bool write_sample(Arena *arena, uint64_t seed) {
  Program program = program_generate(arena, &(Recipe){.seed = seed, .dialect = DIALECT_FULL});
  FILE *file = fopen(format_text(arena, "sample%u.cp", (unsigned)seed), "w");
  if (!file) return false;
  fprintf(file, "%s%s\n", program.definitions, program.result);
  return fclose(file) == 0;
}

int main(int count, char **arguments) {
  uint64_t wanted = count == 2 ? strtoull(arguments[1], NULL, 10) : 0;
  if (!wanted) {
    fputs("usage: samples COUNT\n", stderr);
    return 2;
  }
  for (uint64_t seed = 1; seed <= wanted; seed++) {
    Arena arena = {0};
    bool is_written = write_sample(&arena, seed);
    arena_free(&arena);
    if (is_written) continue;
    perror("samples");
    return 1;
  }
  return 0;
}
