// Large programs are accepted, and those past a limit or cut off get an error.
#include <criterion/criterion.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/frontend.h"
#include "frontend/report/limits.h"

static Arena arena;
static Buffer program = {.arena = &arena};

static void free_arena(void) { arena_free(&arena); }

TestSuite(limits, .fini = free_arena);

static void repeat(const char *text, int count) {
  for (; count > 0; count--) buffer_add_text(&program, text);
}

// Each `#` in the text becomes the number of the round, and each `@` that of the round before.
static void repeat_numbered(const char *text, int count) {
  for (int round = 1; round <= count; round++) {
    for (const char *next = text; *next; next++) {
      if (*next == '#' || *next == '@')
        buffer_format(&program, "%d", round - (*next == '@'));
      else
        buffer_add_char(&program, *next);
    }
  }
}

static void add(const char *text) { repeat(text, 1); }

// Every library `lN.lib` exists, and opens the next.
static FileContents read_endless_chain(void *context, Arena *files, const char *path) {
  (void)context;
  const char *text = format_text(files, "open l%ld;", strtol(path + 1, NULL, 10) + 1);
  return (FileContents){text, strlen(text), *path == 'l' ? 0 : ENOENT};
}

static void *compile(void *session) {
  return session_compile_text(session, "test.cp", buffer_text(&program), program.length);
}

static const Session *compile_on_large_stack(void) {
  Session *session = session_new(&arena, &(SessionOptions){.read_file = read_endless_chain});
  pthread_attr_t attributes;
  pthread_t thread;
  void *term = NULL;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 2 * FRONTEND_STACK_SIZE); // with room for a sanitiser
  cr_assert_eq(pthread_create(&thread, &attributes, compile, session), 0);
  pthread_join(thread, &term);
  pthread_attr_destroy(&attributes);
  cr_assert_eq(!term, session->error_count > 0);
  return session;
}

static void expect_accepted(void) { cr_expect_eq(compile_on_large_stack()->error_count, 0); }

static void expect_one_error(const char *words) {
  const Session *session = compile_on_large_stack();
  cr_assert_eq(session->error_count, 1);
  const char *message = session->diagnostics.items[0]->message;
  cr_expect_not_null(strstr(message, words), "%s", message);
}

Test(limits, long_sum_array_record_and_program) {
  repeat_numbered("d# = #;", 20000);
  add("r = {");
  repeat_numbered("f# = d#;", 2000);
  add("}; xs = [");
  repeat("1;", 100000);
  add("]; r.f1");
  repeat(" + 1", 20000);
  expect_accepted();
}

Test(limits, deepest_brackets) {
  repeat("(", LIMIT_BRACKET_DEPTH);
  add("1");
  repeat(")", LIMIT_BRACKET_DEPTH);
  expect_accepted();
}

Test(limits, million_open_parentheses) {
  repeat("(", 1000000);
  expect_one_error("brackets are nested too deeply");
}

Test(limits, deepest_expression) {
  repeat("- ", LIMIT_SYNTAX_DEPTH - 1);
  add("1");
  expect_accepted();
}

Test(limits, chain_too_long) {
  repeat("1+", LIMIT_SYNTAX_DEPTH);
  add("1");
  expect_one_error("nested too deeply");
}

Test(limits, nesting_too_deep_to_parse) {
  repeat("# ", 8 * LIMIT_SYNTAX_DEPTH);
  add("x");
  expect_one_error("nested too deeply");
}

Test(limits, file_too_large) {
  repeat("                ", LIMIT_SOURCE_BYTES / 16);
  add("1");
  expect_one_error("too large");
}

Test(limits, too_many_definitions) {
  repeat_numbered("d#=1;", LIMIT_DEFINITIONS + 2);
  expect_one_error("too many definitions");
}

Test(limits, libraries_too_deep) {
  add("open l0;");
  expect_one_error("too deeply");
}

Test(limits, too_many_type_variables) {
  add("type T = forall");
  repeat(" A", LIMIT_TYPE_VARIABLES + 1);
  add(". A;");
  expect_one_error("too many type variables");
}

Test(limits, aliases_that_double) {
  add("type T0 = { a : Int };");
  repeat_numbered("type T# = T@ & T@;", 60);
  expect_one_error("type is too large");
}

Test(limits, aliases_that_all_name_each_other) {
  for (int i = 0; i < 10; i++) {
    char heading[] = "type T0 = () ";
    heading[6] = (char)('0' + i);
    add(heading);
    repeat_numbered("| { a# : T#; b : [T#] }", 9);
    add("| { first : T0 };");
  }
  add("x : T0 = { first = () }; x == x && toString x == \"\"");
  expect_accepted();
}

Test(limits, values_that_double) {
  add("x0 = 1;");
  repeat_numbered("x# = { a = x@; b = x@ };", 60);
  expect_one_error("type is too large");
}

Test(limits, small_types_from_endless_work) {
  add("type T0 A = Int;");
  repeat_numbered("type T# A = T@ [A] \\ T@ { a : A };", 60);
  expect_one_error("too many steps");
}

Test(limits, nested_calls_that_wait_for_their_type) {
  add("one A (x : A) = [x]; none A (_ : ()) : [A] = [];");
  repeat("one (", 100);
  add("none ()");
  repeat(")", 100);
  expect_one_error("`A` of `none` cannot be inferred");
}

// Work that doubled with each level would run out of steps.
static void nest_calls(const char *before, const char *innermost, const char *after) {
  program.length = 0;
  add("each A B (f : B -> A -> B) (b : B) (xs : [A]) = f b (xs !! 0); both A (x : A) (y : A) = x;"
      "tag A B (x : A) : { a : A; b : [B] } = { a = x; b = [] }; type L = fix L. () | { t : L };"
      "untag A B (p : { a : A; b : [B] }) (b : B) = p.a; nil : L = (); a0 = [1];");
  repeat_numbered(before, 40);
  add(innermost);
  repeat(after, 40);
}

Test(limits, nested_calls_whose_arguments_are_tried_twice) {
  nest_calls("each (\\a# x# -> a# ++ a@ ++ ", "[x1; x40] ++ a1 ++ a20", ") [] [1]");
  expect_accepted();
  nest_calls("each (\\a x -> let g T (t : [T]) = each (\\b y -> b ++ t ++ (let _ = ", "1",
             " in [])) [] t in g [x]) [] [1]");
  expect_accepted();
  nest_calls("(each (\\a x -> ", "[{ k = 1 }]",
             " ++ [{ k = (a !! 0).k }]) [] [1] : [{ k : Int }])");
  expect_accepted();
  nest_calls("both nil { t = ", "nil", " }");
  expect_accepted();
  nest_calls("both { t = ", "()", " } nil");
  expect_accepted();
  nest_calls("untag (tag (", "1", ")) 2");
  expect_accepted();
}

Test(limits, nested_calls_around_an_error) {
  nest_calls("(each (\\a x -> a ++ ", "[missing]", ") [] [1] : [Int])");
  expect_one_error("`missing` is not defined");
}

// Without shared subtrees, the second would have a leaf for each subset of its cases.
Test(limits, wide_matches) {
  add("type T = ()");
  repeat_numbered("| { c# : T }", 2000);
  add("; f (t : T) = switch t case () => 0");
  repeat_numbered(" case { c# } => #", 2000);
  add("; g (r : {");
  repeat_numbered("a# : Bool; b# : Bool;", 60);
  add("}) = switch r");
  repeat_numbered(" case { a# = true; b# = true } => #", 60);
  add(" case _ => 0;");
  expect_accepted();
}

Test(limits, errors_are_cut_off) {
  repeat_numbered("x# = y;\n", 1000);
  cr_expect_eq(compile_on_large_stack()->error_count, LIMIT_ERRORS);
}

// The term and the errors must agree, and each error must have a place that can be shown.
Test(limits, file_cut_off_anywhere) {
  const char *text =
      "type S<E> = { A : Int -> E; b? : [Ref E] }; interface I extends Top { n : I };\n"
      "t X = trait [self : S<{ n : Int } => X>] inherits trait => {} => { {- é -}\n"
      "  override (A (k : Int)).n { y = 0x1F } = `\\C @S<X> (\"\\233\\SOH\")[é\\\\]` };\n"
      "type U A = [U A]; f () = letrec { g () : Int = h '\\n' } in let { p } = { !p } in\n"
      "  switch 'é' case [-1; { q = (s : Int) }] if s => \"a\\(\"b\\(s)\")c\";\n"
      "switch { r [a <- b] with c = 1.5e3 } as v case () => /\\Y. \\_ -> !v >= √2.0";
  for (size_t length = 0; length <= strlen(text); length++) {
    Session *session = session_new(&arena, &(SessionOptions){0});
    bool is_rejected = !session_compile_text(session, "test.cp", text, length);
    cr_assert_eq(is_rejected, session->error_count > 0, "cut at %zu", length);
    VECTOR_EACH (Diagnostic *, each, session->diagnostics) {
      Span span = (*each)->span;
      cr_assert(span.start <= span.end && span.end <= span.source->length, "cut at %zu", length);
      diagnostic_render(&program, *each, false);
    }
  }
}
