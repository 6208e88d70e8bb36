// In a path, a space, `#` and `:` take a backslash, and `$` is doubled. Make and Ninja agree on
// no other escape, so a path that needs one is refused.
#include "driver/toolchain/depfile.h"

#include <ctype.h>
#include <glob.h>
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

// Make takes brackets for a wildcard, but only if some file matches it.
static bool matches_other_files(const char *path) {
  glob_t matches = {0};
  bool has_match = strchr(path, '[') && glob(path, 0, NULL, &matches) == 0 &&
                   !text_equals(matches.gl_pathv[0], path);
  globfree(&matches);
  return has_match;
}

// The character that one of the two tools would misread, or 0. `also` lists more of them.
static char unspellable_in(const char *path, const char *also) {
  if (path[0] == '~') return '~';
  if (path[strspn(path, "+!:")] == '=') return '='; // an assignment
  if (matches_other_files(path)) return '[';
  for (const char *each = path; *each; each++) {
    if (iscntrl((unsigned char)*each) || strchr("\"&'*;<>?^`|", *each) || strchr(also, *each))
      return *each;
    if (*each == '\\' && strchr("\\ #$%:=[", each[1])) return *each;
    // `a(b)` is a member of an archive.
    if (!each[1] && (strchr(" :", *each) || (*each == ')' && strchr(path, '(')))) return *each;
  }
  return 0;
}

static void add_path(Buffer *text, const char *path, const char *also_refused) {
  char character = unspellable_in(path, also_refused);
  if (character)
    fail(STATUS_USAGE, "a depfile cannot name '%s': Make or Ninja would misread its `%c`", path,
         character);
  for (; *path; path++) {
    if (strchr(" #:", *path)) buffer_add_char(text, '\\');
    if (*path == '$') buffer_add_char(text, '$');
    buffer_add_char(text, *path);
  }
}

// In a target, Make takes `%` for a pattern, and up to the first input `=` for an assignment.
Buffer depfile_format(const char *target, Words inputs) {
  Buffer text = {.arena = driver_arena};
  add_path(&text, target, "%=");
  buffer_add_char(&text, ':');
  for (uint32_t i = 0; i < inputs.count; i++) {
    buffer_add_char(&text, ' ');
    add_path(&text, inputs.items[i], i == 0 ? "=" : "");
  }
  buffer_add_char(&text, '\n');
  for (uint32_t i = 1; i < inputs.count; i++) {
    if (strpbrk(inputs.items[i], "%=")) continue;
    add_path(&text, inputs.items[i], "");
    buffer_add_text(&text, ":\n");
  }
  return text;
}
