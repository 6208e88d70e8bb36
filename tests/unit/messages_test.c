// Whole messages, for mistakes that a learner could make in the examples. tests/messages/NAME.txt
// holds the mistakes in examples/NAME.cp:
//
//   ## What the mistake is
//   - text that occurs once in the example
//   + what takes its place (there may be several such pairs)
//   everything that the compiler then says
//
// With UPDATE_MESSAGES=1 the files are rewritten with today's messages, to be read in `git diff`.
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontend/frontend.h"

static Arena arena;

static void enter_source_folder(void) { cr_assert_eq(chdir(SOURCE_FOLDER), 0); }
static void free_arena(void) { arena_free(&arena); }

TestSuite(messages, .init = enter_source_folder, .fini = free_arena);

static const char *read_text(const char *path) {
  FileContents contents = file_read(&arena, path);
  cr_assert_eq(contents.error, 0, "cannot read %s", path);
  return contents.bytes;
}

// Without its line end.
static const char *take_line(const char **text) {
  size_t length = strcspn(*text, "\n");
  const char *line = arena_string(&arena, *text, length);
  *text += length + ((*text)[length] != '\0');
  return line;
}

// So that a change to a comment or to the spacing moves no line numbers.
static const char *code_lines_of(const char *text) {
  Buffer code = {.arena = &arena};
  while (*text) {
    const char *line = take_line(&text);
    if (*line && strncmp(line + strspn(line, " "), "--", 2) != 0)
      buffer_format(&code, "%s\n", line);
  }
  return buffer_text(&code);
}

static const char *replace_once(const char *text, const char *old, const char *new) {
  const char *place = strstr(text, old);
  cr_assert(place && !strstr(place + 1, old), "not exactly once in the example: %s", old);
  return format_text(&arena, "%.*s%s%s", (int)(place - text), text, new, place + strlen(old));
}

static const char *messages_for(const char *path, const char *program) {
  Session *session = session_new(&arena, &(SessionOptions){.standard_folder = "stdlib"});
  session_compile_text(session, path, program, strlen(program));
  Buffer text = {.arena = &arena};
  VECTOR_EACH (Diagnostic *, each, session->diagnostics) diagnostic_render(&text, *each, false);
  return buffer_text(&text);
}

// Checks the mistake at the start of `*rest`, and adds it to `updated` with the actual messages.
static void check_mistake(const char *path, const char **rest, Buffer *updated) {
  const char *program = code_lines_of(read_text(path));
  const char *start = *rest;
  const char *title = take_line(rest);
  while (**rest == '-') {
    const char *old = take_line(rest) + strlen("- ");
    const char *new = take_line(rest);
    program = replace_once(program, old, new + (new[1] ? strlen("+ ") : strlen("+")));
  }
  const char *actual = messages_for(path, program);
  buffer_format(updated, "%s%.*s%s", updated->length ? "\n" : "", (int)(*rest - start), start,
                actual);
  Buffer expected = {.arena = &arena};
  for (const char *line = NULL; *(line = take_line(rest));) buffer_format(&expected, "%s\n", line);
  cr_expect_str_not_empty(actual, "%s: no message", title);
  if (!getenv("UPDATE_MESSAGES"))
    cr_expect_str_eq(actual, buffer_text(&expected), "%s: now gives\n%s", title, actual);
}

static void check_mistakes(const char *example) {
  const char *path = format_text(&arena, "tests/messages/%s.txt", example);
  Buffer updated = {.arena = &arena};
  for (const char *rest = read_text(path); *rest;)
    check_mistake(format_text(&arena, "examples/%s.cp", example), &rest, &updated);
  cr_assert_gt(updated.length, 0, "%s is empty", path);
  if (!getenv("UPDATE_MESSAGES")) return;
  FILE *file = fopen(path, "w");
  cr_assert(file && fputs(buffer_text(&updated), file) >= 0 && fclose(file) == 0);
}

Test(messages, circuits) { check_mistakes("circuits"); }
Test(messages, contents) { check_mistakes("contents"); }
Test(messages, contexts) { check_mistakes("contexts"); }
Test(messages, editor) { check_mistakes("editor"); }
Test(messages, expression_problem) { check_mistakes("expression_problem"); }
Test(messages, families) { check_mistakes("families"); }
Test(messages, liveness) { check_mistakes("liveness"); }
Test(messages, simplifier) { check_mistakes("simplifier"); }
