// The layout of diagnostics, as text and as JSON.
#include <criterion/criterion.h>
#include <string.h>

#include "frontend/report/diagnostic.h"

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(diagnostic, .fini = free_arena);

// An error at the first occurrence of `place` in the text.
static Diagnostic error_at(const char *text, const char *place) {
  uint32_t start = (uint32_t)(strstr(text, place) - text);
  Span span = {source_new(&arena, "a.cp", text, strlen(text)), start,
               start + (uint32_t)strlen(place)};
  return (Diagnostic){.severity = SEVERITY_ERROR, .span = span, .message = "wrong"};
}

static const char *rendered(Diagnostic diagnostic, bool colour) {
  Buffer text = {.arena = &arena};
  diagnostic_render(&text, &diagnostic, colour);
  return buffer_text(&text);
}

Test(diagnostic, underline_follows_tabs_and_widths) {
  cr_expect_str_eq(rendered(error_at("\tx\t数e\xCC\x81 😀y z", "😀y"), false),
                   "a.cp:1:8: error: wrong\n"
                   " 1 |     x   数e\xCC\x81 😀y z\n"
                   "   |             ^^^\n");
}

Test(diagnostic, underline_ends_with_the_first_line) {
  cr_expect_str_eq(rendered(error_at("one\na bc\nd", "bc\nd"), false), "a.cp:2:3: error: wrong\n"
                                                                       " 2 | a bc\n"
                                                                       "   |   ^^\n");
}

Test(diagnostic, source_cannot_control_the_terminal) {
  cr_expect_null(strchr(rendered(error_at("\"\033[2J\" x", "x"), false), '\033'));
}

Test(diagnostic, long_line_is_cut_around_the_place) {
  const char *text =
      rendered(error_at(format_text(&arena, "%5000s%5000s", "here", "."), "here"), false);
  cr_expect_lt(strlen(text), 400);
  const char *line = strchr(text, '\n') + 1;
  const char *underline = strchr(line, '\n') + 1;
  cr_expect_eq(strstr(line, "here") - line, strstr(underline, "^^^^\n") - underline);
}

Test(diagnostic, colour_only_on_request) {
  cr_expect_not_null(strstr(rendered(error_at("x", "x"), true), "\033[1;31merror:\033[0m"));
  cr_expect_null(strchr(rendered(error_at("x", "x"), false), '\033'));
}

Test(diagnostic, json_has_places_and_notes) {
  Diagnostic diagnostic = error_at("é x\ny", "x\ny");
  diagnostic.message = "a \"b\" \\";
  VECTOR_PUSH(&arena, &diagnostic.notes, (Note){NOTE_FACT, {diagnostic.span.source, 0, 2}, "\t"});
  VECTOR_PUSH(&arena, &diagnostic.notes, (Note){NOTE_HELP, {0}, "one\ntwo"});
  Buffer text = {.arena = &arena};
  diagnostic_render_json(&text, &diagnostic);
  cr_expect_str_eq(buffer_text(&text),
                   "{\"severity\":\"error\",\"message\":\"a \\\"b\\\" \\\\\",\"file\":\"a.cp\","
                   "\"line\":1,\"column\":3,\"end_line\":2,\"end_column\":2,\"notes\":["
                   "{\"severity\":\"note\",\"message\":\"\\u0009\",\"file\":\"a.cp\","
                   "\"line\":1,\"column\":1,\"end_line\":1,\"end_column\":2},"
                   "{\"severity\":\"help\",\"message\":\"one\\ntwo\"}]}\n");
}
