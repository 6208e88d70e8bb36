// Numbers on the command line, and files that last as long as the command.
#include "tests/generator/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "driver/system/failure.h"
#include "driver/system/text.h"
#include "driver/system/words.h"

static char folder[] = "/tmp/cpc-generated-XXXXXX";
static Words paths;

uint64_t positive_number(const char *text) {
  char *end = NULL;
  uint64_t number = strtoull(text, &end, 10);
  if (*end || !number || number > UINT32_MAX)
    fail(STATUS_USAGE, "'%s' is not a positive number below 2^32", text);
  return number;
}

void save_text(const char *path, const char *text) {
  FILE *file = fopen(path, "w");
  if (!file || fputs(text, file) < 0 || fclose(file) != 0)
    fail(STATUS_USAGE, "cannot write '%s'", path);
}

static void remove_files(void) {
  VECTOR_EACH (const char *, path, paths) unlink(*path);
  rmdir(folder);
}

const char *scratch_path(const char *name) {
  if (!paths.count && !mkdtemp(folder)) fail(STATUS_USAGE, "cannot make a folder in /tmp");
  if (!paths.count) atexit(remove_files);
  words_add(&paths, TEXT("%s/%s", folder, name));
  return paths.items[paths.count - 1];
}
