// In a path, a space, `#` and `:` take a backslash, and `$` is doubled.
#include "driver/toolchain/depfile.h"

#include <string.h>

#include "driver/system/failure.h"
#include "driver/system/text.h"

Words depfile_parse(const char *text) {
  Words paths = {0};
  const char *next = strchr(text, ':');
  if (!next) return paths;
  Buffer path = {.arena = driver_arena};
  for (next++;; next++) {
    bool continues = next[0] == '\\' && next[1] == '\n';
    if (continues || strchr(" \t\n", *next)) {
      if (path.length) words_add(&paths, buffer_text(&path));
      path = (Buffer){.arena = driver_arena};
      if (!*next || *next == '\n') return paths;
      next += continues;
      continue;
    }
    if (next[1] && ((*next == '\\' && strchr(" \t#:", next[1])) || text_starts_with(next, "$$")))
      next++;
    buffer_add_char(&path, *next);
  }
}

static void add_path(Buffer *text, const char *path) {
  if (strchr(path, '\n')) fail(STATUS_USAGE, "a depfile cannot name '%s'", path);
  for (; *path; path++) {
    if (strchr(" \t#:", *path)) buffer_add_char(text, '\\');
    if (*path == '$') buffer_add_char(text, '$');
    buffer_add_char(text, *path);
  }
}

Buffer depfile_format(const char *target, Words inputs) {
  Buffer text = {.arena = driver_arena};
  add_path(&text, target);
  buffer_add_char(&text, ':');
  VECTOR_EACH (const char *, input, inputs) {
    buffer_add_char(&text, ' ');
    add_path(&text, *input);
  }
  buffer_add_char(&text, '\n');
  for (uint32_t i = 1; i < inputs.count; i++) {
    add_path(&text, inputs.items[i]);
    buffer_add_text(&text, ":\n");
  }
  return text;
}
