// What is offered at the cursor, which is the `|` of each case.
#include <criterion/criterion.h>
#include <string.h>

#include "frontend/assist/completion.h"

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(completion, .fini = free_arena);

// All but the keywords.
static const char *offered(const char *marked) {
  int offset = (int)strcspn(marked, "|");
  const char *text = format_text(&arena, "%.*s%s", offset, marked, marked + offset + 1);
  Cursor cursor = cursor_mark(&arena, NULL, text, strlen(text), offset);
  Session *session = session_new(&arena, &(SessionOptions){0});
  session_await_cursor(session);
  session_compile_text(session, "main.cp", cursor.text, cursor.length);
  Completions completions = session_completions(session, cursor);
  Buffer names = {.arena = &arena};
  VECTOR_EACH (Completion, each, completions)
    if (each->kind != COMPLETION_KEYWORD)
      buffer_format(&names, "%s%s", names.length ? " " : "", each->name);
  return buffer_text(&names);
}

#define EXPECT_OFFER(text, names)                                                                  \
  cr_expect_str_eq(offered(text), names, "%s offers '%s'", text, offered(text))

#define POINT "p = { x = 1; inner = { y = 2 } };\n"
#define SIGNATURE "type S<E> = { Lit : Int -> E }; type V = { eval : Int; show : String };\n"

Test(completion, names_in_scope_innermost_first) {
  EXPECT_OFFER("a = 1; f (b : Int) = let c = b in |; later = 2;", "c b a");
  EXPECT_OFFER("a = 1; f (a : Bool) : Int = i|f", "a f");
  EXPECT_OFFER("f { named : Int } = (\\(gone : Int) -> 1) na|", "named");
  EXPECT_OFFER(POINT "open p in |", "p x inner");
  EXPECT_OFFER(SIGNATURE "t = trait [self : S<V>] => { e = L|", "self Lit");
  EXPECT_OFFER("größe = 1; grö|", "größe");
  EXPECT_OFFER("bold = 1; `a \\bo|`", "bold");
}

Test(completion, labels_after_a_dot) {
  EXPECT_OFFER(POINT "p.|", "x inner");
  EXPECT_OFFER(POINT "p.inner.|", "y");
  EXPECT_OFFER(POINT "(p , { z = 1 }).in|ner", "x inner z");
  EXPECT_OFFER("interface L { head : Int; tail : L }; f (l : L) = l.tail.|", "head tail");
  EXPECT_OFFER(POINT "nope.|", "");
  EXPECT_OFFER(POINT "p.x.|", "");
}

Test(completion, in_text_that_does_not_parse) {
  EXPECT_OFFER(POINT "a = if (p.|\nb = 2;", "x inner");
  EXPECT_OFFER(POINT "p.|\nb = 2;", "x inner");
  EXPECT_OFFER(POINT "r = {\n  a = p.|\n  b = 2;\n};", "x inner");
  EXPECT_OFFER("bad = (((;\n" POINT "f (n : Int) = [n; p.|", "x inner");
  EXPECT_OFFER(SIGNATURE "t = trait implements S<V> & { g : V -> Int } => { g v = v.|",
               "eval show");
}

Test(completion, labels_that_are_expected) {
  EXPECT_OFFER(SIGNATURE "v : V = { e| };", "eval show");
  EXPECT_OFFER(SIGNATURE "t = trait implements S<V> => {\n  (Lit n).|\n};", "eval show");
  EXPECT_OFFER(POINT "{ p with | }", "x inner");
}

Test(completion, patterns_and_later_functions) {
  EXPECT_OFFER(POINT "switch p case { i| } => 1", "x inner");
  EXPECT_OFFER(POINT "switch p case { inner = { | } } => 1", "y");
  EXPECT_OFFER(POINT "let { | } = p in 1", "x inner");
  EXPECT_OFFER(POINT "switch p case { inner } if inner.|", "y");
  EXPECT_OFFER(POINT "switch p case { x = n } => |", "n p");
  EXPECT_OFFER(POINT "\"at \\(p.|)\"", "x inner");
  EXPECT_OFFER("f (a : Int) = |; g (b : Int) : Int = b; h (c : Int) = c;", "a g");
}

Test(completion, types) {
  EXPECT_OFFER(SIGNATURE "f A (x : |) = x;", "A V S");
  EXPECT_OFFER(SIGNATURE "type W = V & |", "V S");
  EXPECT_OFFER(SIGNATURE "t = trait implements S<|", "V S");
}

Test(completion, nothing_outside_code) {
  EXPECT_OFFER(POINT "-- p.|", "");
  EXPECT_OFFER(POINT "\"p.|\"", "");
  EXPECT_OFFER(POINT "`p.|`", "");
  EXPECT_OFFER(POINT "1.|5", "");
}
