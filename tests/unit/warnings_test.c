// Which programs get a warning, and which look alike but get none.
#include <criterion/criterion.h>
#include <string.h>

#include "frontend/frontend.h"

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(warnings, .fini = free_arena);

static const char prelude[] = "open io; open stream; cell = ref 0;\n"
                              "interface Seq { isEnd : Bool; head : Int; tail : Seq };\n";

static Session *check(const char *source, WarningMode mode) {
  SessionOptions options = {.standard_folder = SOURCE_FOLDER "/stdlib", .warnings = mode};
  Session *session = session_new(&arena, &options);
  const char *text = format_text(&arena, "%s%s", prelude, source);
  const Term *program = session_compile_text(session, "test.cp", text, strlen(text));
  cr_expect_eq(program == NULL, session->error_count > 0);
  return session;
}

static const char *messages(const Session *session) {
  Buffer text = {.arena = &arena};
  VECTOR_EACH (Diagnostic *const, each, session->diagnostics)
    diagnostic_render(&text, *each, false);
  return buffer_text(&text);
}

// There is just one warning, which holds the words.
static void warns(const char *source, const char *words) {
  const Session *session = check(source, WARNINGS_ON);
  const char *text = messages(session);
  cr_expect(session->diagnostics.count == 1 && !session->error_count && strstr(text, words),
            "%s\ngives\n%s", source, text);
}

static void passes(const char *source) {
  cr_expect_str_empty(messages(check(source, WARNINGS_ON)), "%s", source);
}

#define CELL(tail) "{ isEnd = false; head = n; tail = " tail " }"
#define END "{ isEnd = true; head = 0; tail = undefined }"

Test(warnings, an_effect_makes_recursion_endless) {
  warns("say (n : Int) = println \"\";\nfrom (n : Int) : Seq = say n >> " CELL("from (n + 1)") ";",
        "`from` calls `say` (line 4), which calls `println` (line 3)");
  warns("from (n : Int) : Stream Int = cons (!cell) (from n);", "this argument eager");
  warns(
      "interface Rose { kids : [Rose] }; grow (n : Int) : Rose = flush () >> { kids = [grow n] };",
      "this element eager");
  warns("t = trait [self : { from : Int -> Seq }] => {"
        "  from (n : Int) = flush () >> (" CELL("self.from n") " : Seq) }; (new t).from 1",
        "`from` never returns");
  passes("from (n : Int) : Seq = if n < 0 then fail \"\" else " CELL("from (n + 1)") ";");
  passes("loop (n : Int) : () = println \"\" >> loop n;");
}

Test(warnings, an_effect_in_an_argument_makes_recursion_endless) {
  warns("iterate (\\(n : Int) -> n + !cell) 1",
        "3:1: warning: an effect makes this use of `iterate`");
  warns("unfoldSeq (f : Int -> Int) (n : Int) : Seq = " CELL(
            "unfoldSeq f (f n)") ";\nunfoldSeq (\\n -> !cell) 1",
        "4:1: note: that is so in this use");
  passes("println \"\" >> iterate (\\(n : Int) -> n + 1) 1");
}

Test(warnings, recursion_that_ends_may_have_effects) {
  passes("lines (n : Int) : Seq = if endOfInput () then " END " else " CELL("lines (n + 1)") ";");
  warns("down (n : Int) : Seq = if n < 0 then eprintln \"\" >> exit 1 else if n == 0 then " END
        " else " CELL("down (n - 1)") ";",
        "computes the whole of its result at once");
}

Test(warnings, a_field_runs_once) {
  warns("t = trait => { greet = println \"\" };", "`greet (_ : ()) = ...`");
  warns("t (f : () -> ()) = trait => { go = f () }; (new t flush).go", "`go`");
  passes("t = trait => { greet (_ : ()) = println \"\"; count = ref 0; idle = () };");
  passes("r = { greet = println \"\" };");
}

Test(warnings, a_top_like_result_silences_effects) {
  warns("f (a : Int) (b : Int) : Top = println \"\";", "this function has effects");
  warns("f (g : Int -> ()) = g 1 >> {}; f (\\n -> cell := n)", "this function has effects");
  warns("t = trait => { done = println \"\" >> {} };", "this trait has effects");
  warns("({ a = println; b = 1 } : { a : String -> Top })", "this function has effects");
  passes("({ a = toString 1; b = \\(n : Int) -> n; c = println } : { b : Int -> Top })");
  passes("f (n : Int) : Top = !cell;");
}

Test(warnings, a_branch_swallows_a_sequence) {
  warns("if true then () else () >> flush () >> flush ()", "`else` branch");
  warns("switch (1 : Int | Bool) case Int => () case Bool => () >> flush ()", "the last case");
  passes("(if true then () else ()) >> flush ()");
  passes("if true then () else flush () >> flush ()");
}

Test(warnings, a_comma_in_an_array_merges) {
  warns("[{ a = 1 }, { b = 2 }]", "one element");
  warns("([1, \"a\"] : [Int])", "one element");
  passes(
      "#[(1 , \"a\")] + #[1 ,, \"a\"] + #[1 , \"a\"; 2 , \"b\"] + #([1, \"a\"] : [Int & String])");
}

Test(warnings, a_case_is_never_chosen) {
  warns("switch (1 : Int | Bool) case Top => 1 case Bool => 2", "this earlier case takes `Bool`");
  warns("f A (x : A) = switch x case Int => 1 case Top => 2;", "as it is written");
  warns("switch 1 case 0 => 0 case Bool => 1 case Int => 2", "3:27: warning");
  passes("switch (1 : Int | Bool) case Int => 1 case Top => 2");
}

Test(warnings, a_member_is_hidden) {
  warns("type Option A = A | () | A; x : Option Int = 1;", "label of its own");
  passes("type Option A = A | (); x : Option () = (); y : { w : Int; h : Int } | { w : Int } = "
         "{ w = 1 };");
  passes("type A = Int | Bool; type B = Bool | String; x : A | B = 1;");
}

Test(warnings, a_default_pattern_warns_once) {
  warns("type Sig<E> = { A : E; B : E };"
        "t = trait implements Sig<{ n : Int }> => { _.n = #[1, \"a\"] };",
        "one element");
}

Test(warnings, they_are_in_the_order_of_the_program) {
  const char *text = messages(check("f (n : Int) : Top = flush ();\n[1, true]", WARNINGS_ON));
  cr_expect(strstr(text, "never runs") && strstr(strstr(text, "never runs"), "one element"));
}

Test(warnings, they_can_be_errors_or_be_off) {
  const char *source = "f (n : Int) : Top = flush (); [1, true]";
  cr_expect_eq(check(source, WARNINGS_AS_ERRORS)->error_count, 2);
  cr_expect_eq(check(source, WARNINGS_OFF)->diagnostics.count, 0);
}
