// The nearest text that parses.
#include <criterion/criterion.h>
#include <string.h>

#include "frontend/assist/repair.h"
#include "frontend/syntax/parser.h"

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(repair, .fini = free_arena);

static const char *without_spaces(const char *text) {
  Buffer result = {.arena = &arena};
  for (; *text; text++)
    if (*text != ' ' && *text != '\n') buffer_add_char(&result, *text);
  return buffer_text(&result);
}

Test(repair, finishes_phrases_and_drops_what_is_stray) {
  static const char *const cases[][2] = {
      {"a = 1; a", "a = 1; a"},
      {"a = (1 +\nb = 2;", "a = (1 + undefined); b = 2;"},
      {"a = [{ x = f (y", "a = [{ x = f (y) }];"},
      {"a = if c;", "a = if c then undefined else undefined;"},
      {"a = r.;", "a = r;"},
      {"a = { x = r.\n y = 2 };", "a = { x = r; y = 2 };"},
      {"a = { x = 1\n y = 2 };", "a = { x = 1; y = 2 };"},
      {"a = f ? x;", "a = f x;"},
      {"a = (1));", "a = (1);"},
      {"f (x : Int = x;", "f (x : Int) = x;"},
      {"type T = { a : };", "type T = { a : {} };"},
      {"a = `text \\b[more", "a = `text \\b[more]`;"},
      {"(r).x;\nb = 2;", REPAIR_NAME " = (r).x; b = 2;"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    Repaired repaired = repair_syntax(&arena, NULL, cases[i][0], strlen(cases[i][0]));
    cr_expect_str_eq(without_spaces(repaired.text), without_spaces(cases[i][1]), "%s became %s",
                     cases[i][0], repaired.text);
  }
}

static const char program[] =
    "open io;\n"
    "type Sig<E> = { Lit : Int -> E; Add : E -> E -> E };\n"
    "interface Node extends Sig<Top> { next? : forall (A * Int). Node };\n"
    "t (A * Int) { n = 1 } = trait [self : Sig<A => A>] implements Sig<A> inherits u => {\n"
    "  (Lit n).eval = let m = n in if m > 0 then [m; 2] !! 0 else -m;\n"
    "  override show = switch self.x as y case Int => `a \\B[b](y)` case Top => \\z -> z;\n"
    "};\n"
    "open new t @Bool { n = 2 } in (Lit 1).eval";

static bool is_mended(const char *text) {
  Repaired repaired = repair_syntax(&arena, NULL, text, strlen(text));
  for (uint32_t i = 0; i < repaired.length; i++)
    if (repaired.origins[i] != repaired.origins[i + 1] && repaired.text[i] != ' ')
      cr_assert_eq(repaired.text[i], text[repaired.origins[i]]);
  Session *session = session_new(&arena, &(SessionOptions){0});
  parse(session, source_new(&arena, "", repaired.text, repaired.length));
  return session->error_count == 0;
}

Test(repair, mends_a_program_that_is_cut_off_anywhere) {
  for (int length = 0; length < (int)sizeof program; length++) {
    const char *text = format_text(&arena, "%.*s", length, program);
    cr_expect(is_mended(text), "%s", text);
    arena_free(&arena);
  }
}

Test(repair, cuts_off_an_item_that_is_too_far_gone) {
  Buffer text = {.arena = &arena};
  buffer_add_text(&text, "a = ");
  for (int i = 0; i < 20000; i++) buffer_add_text(&text, "(? ");
  Repaired repaired = repair_syntax(&arena, NULL, text.bytes, text.length);
  cr_expect_str_eq(without_spaces(repaired.text), "a=();");
}
