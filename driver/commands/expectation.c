// Reads `--> VALUE`, `--| Pass`, `--| Error` and `--| Fails: WORDS`, and judges runs by them.
#include "driver/commands/expectation.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/settings/settings.h"
#include "driver/system/failure.h"
#include "driver/system/text.h"
#include "frontend/syntax/decode.h"

enum { SHOWN_WIDTH = 200, SHOWN_LINES = 8 };

static const char *trimmed(const char *start, const char *end) {
  while (start < end && isspace((unsigned char)*start)) start++;
  while (start < end && isspace((unsigned char)end[-1])) end--;
  return arena_string(driver_arena, start, end - start);
}

static void read_first_line(Expectation *expectation, const char *line) {
  static const struct {
    const char *start;
    ExpectationKind kind;
  } forms[] = {{"-->", EXPECT_VALUE},
               {"--| Pass", EXPECT_PASS},
               {"--| Error", EXPECT_ERROR},
               {"--| Fails:", EXPECT_FAILURE}};
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
    if (!text_starts_with(line, forms[i].start)) continue;
    expectation->kind = forms[i].kind;
    expectation->text = trimmed(line + strlen(forms[i].start), line + strlen(line));
  }
}

static void read_lines(Expectation *expectation, const Source *source) {
  const char *line = source->text, *end = line + source->length;
  uint32_t first = text_starts_with(line, "#!") ? 2 : 1;
  for (uint32_t number = 1; line < end; number++) {
    const char *next = memchr(line, '\n', end - line);
    if (!next) next = end;
    const char *text = trimmed(line, next);
    if (number == first) read_first_line(expectation, text);
    if (text_ends_with(text, "-- error here"))
      VECTOR_PUSH(driver_arena, &expectation->error_lines, number);
    if (text_ends_with(text, "-- warning here"))
      VECTOR_PUSH(driver_arena, &expectation->warning_lines, number);
    line = next + 1;
  }
}

Expectation expectation_read(const char *path) {
  Expectation expectation = {.text = "no expectation on its first line"};
  const char *base = TEXT("%s/%s", path_folder(path), path_stem(path));
  const char *input = TEXT("%s.in", base), *output = TEXT("%s.out", base);
  if (access(input, F_OK) == 0) expectation.input = input;
  if (access(output, F_OK) == 0) {
    expectation.output = file_read_or_fail(output);
    expectation.kind = EXPECT_PASS;
  }
  FileContents contents = file_read(driver_arena, path);
  if (contents.error) return (Expectation){.text = strerror(contents.error)};
  Session *session = session_new(driver_arena, &(SessionOptions){0});
  const Source *source = decode_source(session, path, contents.bytes, contents.length);
  // A test of bytes that are not text still has a first line.
  if (!source) source = source_new(driver_arena, path, contents.bytes, contents.length);
  read_lines(&expectation, source);
  expectation.prints_unit =
      dialect_of_file(dialect_named(settings.dialect), path)->kind != DIALECT_TODAY;
  return expectation;
}

// The line of the first `file:line:column: error`, or whatever `kind` is in place of ": error", or
// 0. `*errors` moves on past it.
static uint32_t next_line_of(const char *kind, const char **errors) {
  for (const char *colon = strchr(*errors, ':'); colon; colon = strchr(colon + 1, ':')) {
    char *rest;
    unsigned long line = isdigit((unsigned char)colon[1]) ? strtoul(colon + 1, &rest, 10) : 0;
    if (!line || *rest != ':') continue;
    size_t digits = strspn(rest + 1, "0123456789");
    if (!digits || !text_starts_with(rest + 1 + digits, kind)) continue;
    *errors = rest;
    return line;
  }
  return 0;
}

static bool has_warning_on(uint32_t wanted, const char *errors) {
  uint32_t line;
  do line = next_line_of(": warning", &errors);
  while (line && line != wanted);
  return line != 0;
}

static const char *error_miss(Arena *arena, const Expectation *expectation, const char *errors) {
  uint32_t line = next_line_of(": error", &errors);
  if (!line) return "expected an error with a position";
  VECTOR_EACH (uint32_t, marked, expectation->error_lines)
    if (*marked == line) return NULL;
  if (!expectation->error_lines.count) return NULL;
  return format_text(arena, "expected the first error on line %u, not line %u",
                     expectation->error_lines.items[0], line);
}

static void show_line(Buffer *message, const char *label, FileContents text, size_t from) {
  const char *start = text.bytes + from, *end = memchr(start, '\n', text.length - from);
  size_t length = end ? (size_t)(end - start) : text.length - from;
  buffer_format(message, "\n  %-9s %.*s", label, length < SHOWN_WIDTH ? (int)length : SHOWN_WIDTH,
                start);
  if (length > SHOWN_WIDTH)
    buffer_add_text(message, "...");
  else if (!end)
    buffer_add_text(message, length ? " (no line end)" : "(the end of the output)");
}

// Shows the first line that differs, or the part of a long one around the difference.
static const char *output_miss(Arena *arena, FileContents wanted, FileContents got) {
  size_t same = 0, from = 0, line = 1;
  for (; same < wanted.length && same < got.length && wanted.bytes[same] == got.bytes[same]; same++)
    if (got.bytes[same] == '\n') from = same + 1, line++;
  if (same == wanted.length && same == got.length) return NULL;
  if (same - from > SHOWN_WIDTH / 2) from = same - SHOWN_WIDTH / 2;
  Buffer message = {.arena = arena};
  buffer_format(&message, "the output differs on line %zu", line);
  show_line(&message, "expected:", wanted, from);
  show_line(&message, "got:", got, from);
  return buffer_text(&message);
}

static ExitStatus expected_status(ExpectationKind kind, const char **in_words) {
  switch (kind) {
  case EXPECT_ERROR: *in_words = "be rejected"; return STATUS_REJECTED;
  case EXPECT_FAILURE: *in_words = "fail at run time"; return STATUS_RUNTIME_FAILURE;
  case EXPECT_NOTHING:
  case EXPECT_VALUE:
  case EXPECT_PASS: break;
  }
  *in_words = "run";
  return STATUS_OK;
}

static const char *find_miss(Arena *arena, const Expectation *expectation, const Process *process,
                             const ProcessResult *result) {
  const char *wanted, *errors = buffer_text(&result->errors), *text = expectation->text;
  if (result->status != (int)expected_status(expectation->kind, &wanted) || result->timed_out)
    return format_text(arena, "expected it to %s, but got %s", wanted,
                       process_ending(arena, process, result));
  VECTOR_EACH (const uint32_t, line, expectation->warning_lines)
    if (!has_warning_on(*line, errors))
      return format_text(arena, "expected a warning on line %u", *line);
  if (expectation->kind == EXPECT_ERROR) return error_miss(arena, expectation, errors);
  if (expectation->kind == EXPECT_FAILURE && !strstr(errors, text))
    return format_text(arena, "expected a failure that says \"%s\"", text);
  FileContents got = buffer_contents(&result->output);
  if (expectation->kind == EXPECT_VALUE) {
    Buffer value = {.arena = arena};
    if (expectation->prints_unit || !text_equals(text, "()")) buffer_format(&value, "%s\n", text);
    const char *miss = output_miss(arena, buffer_contents(&value), got);
    if (miss) return miss;
  }
  return expectation->output.bytes ? output_miss(arena, expectation->output, got) : NULL;
}

const char *expectation_miss(Arena *arena, const Expectation *expectation, const Process *process,
                             const ProcessResult *result) {
  const char *miss = find_miss(arena, expectation, process, result);
  if (!miss) return NULL;
  Buffer message = {.arena = arena};
  buffer_add_text(&message, miss);
  const char *line = buffer_text(&result->errors);
  for (int shown = 0; *line && shown < SHOWN_LINES; shown++) {
    size_t length = strcspn(line, "\n");
    buffer_format(&message, "\n  | %.*s", length < SHOWN_WIDTH ? (int)length : SHOWN_WIDTH, line);
    line += length + (line[length] == '\n');
  }
  return buffer_text(&message);
}
