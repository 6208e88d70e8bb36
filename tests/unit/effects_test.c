// Which definitions the effect marking finds to have an effect, and which it leaves lazy.
#include "core/check.h"
#include "core/effects.h"
#include "tests/unit/core_fixture.h"

TestSuite(effects, .fini = free_arena);

static const char prelude[] = "cell = ref 0;\n"
                              "loud (n : Int) = cell := n >> n;\n"
                              "quiet (n : Int) = n;\n";

static bool is_named(const Term *let, const char *start) {
  return let->variable->name && strncmp(let->variable->name->text, start, strlen(start)) == 0;
}

static Compiled compile_with_prelude(const char *source) {
  return compile(format_text(&arena, "%s%s", prelude, source));
}

static Term *mark(Compiled compiled) {
  Term *marked = effects_mark(compiled.types, compiled.term);
  cr_assert_null(core_check(compiled.types, marked).message);
  return marked;
}

// Definitions whose names start with "yes" must have an effect, and with "no" must not.
static void expect_marks(const char *source) {
  Compiled compiled = compile_with_prelude(source);
  Site at = {compiled.types, compiled.term->span};
  Terms all = {0};
  Term **result = &compiled.term;
  for (; (*result)->kind == TERM_LET; result = &(*result)->operands.items[1])
    if (is_named(*result, "yes") || is_named(*result, "no"))
      VECTOR_PUSH(&arena, &all,
                  term_cast(at, term_variable(at, (*result)->variable), at.types->top));
  uint32_t expected = all.count;
  // What nothing uses would be left out.
  VECTOR_PUSH(&arena, &all, *result);
  *result = term_merge_all(at, all);
  uint32_t judged = 0;
  for (Term *let = mark(compiled); let->kind == TERM_LET; let = let->operands.items[1]) {
    if (!is_named(let, "yes") && !is_named(let, "no")) continue;
    cr_expect_eq(let->operands.items[0]->has_effect, is_named(let, "yes"), "%s in %s",
                 let->variable->name->text, source);
    judged++;
  }
  cr_expect_geq(expected, 2);
  cr_expect_geq(judged, expected);
}

static int count_definitions(const char *source, const char *name) {
  int count = 0;
  Term *let = mark(compile_with_prelude(source));
  for (; let->kind == TERM_LET; let = let->operands.items[1]) count += is_named(let, name);
  return count;
}

Test(effects, only_a_call_that_runs_the_body_counts) {
  expect_marks("add (a : Int) (b : Int) = loud (a + b); no = add 1; yes = no 2; no2 = quiet 1;");
}

Test(effects, functions_of_one_type_are_told_apart) {
  expect_marks("r = { a = loud; b = quiet }; yes = r.a 1; no = r.b 1;"
               "no2 = ([quiet] !! 0) 1; yes2 = (([quiet] ++ [loud]) !! 0) 1;");
}

Test(effects, a_function_that_a_cast_drops_reaches_nothing) {
  expect_marks(
      "both = loud , (\\(n : Int) -> true);"
      "yes = both 1; no = (both : Int -> Bool) 1; no2 = (loud : Int -> Top) 1;"
      "deep = { m = loud } , { m = \\(n : Int) -> true };"
      "no3 = (deep : { m : Int -> Bool }).m 1; yes2 = (deep : { m : Int -> Bool & Int }).m 1;");
}

Test(effects, a_trait_field_counts_where_it_is_used) {
  expect_marks("no = new trait [self : { a : Int }] => { a = loud 1; b = self.a; c = 3 };"
               "yes = no.b; no2 = no.c; yes2 = { a = loud 1 }; no3 = yes2.a;");
}

Test(effects, a_cell_holds_all_that_is_ever_written) {
  expect_marks("a = ref quiet; b = ref quiet; f = !a; g = !b; yes = f 1; no = g 1; a := loud");
}

Test(effects, a_case_gets_only_its_own_members) {
  expect_marks("u : (Int -> Int) | { f : Int -> Int } = if true then (loud : (Int -> Int) | "
               "{ f : Int -> Int }) else { f = quiet };"
               "yes = switch u as v case Int -> Int => v 1 case Top => 0;"
               "no = switch u as v case { f : Int -> Int } => v.f 1 case Top => 0;");
}

Test(effects, a_generic_cast_separates_the_sides_of_a_merge) {
  expect_marks("first A (B * A) (v : A & B) = (v : A); truth (n : Int) = true;"
               "no = first @(Int -> Bool) @(Int -> Int) (loud , truth) 1;"
               "yes = (loud , truth) 1;");
}

Test(effects, a_top_like_type_argument_silences_nothing) {
  expect_marks("tell A (x : A) = cell := 1 >> x; yes = tell @Top {};"
               "silent (n : Int) = cell := 1 >> {}; no = silent 1;");
}

Test(effects, cells_of_a_stream_are_told_apart) {
  expect_marks(
      "interface S { f : Int -> Int; next : S }; type T = fix T. { next : T; f : Int -> Int };"
      "rest : S = fold @S { f = loud; next = rest }; s = fold @S { f = quiet; next = rest };"
      "no = s.f 1; yes = s.next.f 1; yes2 = (s : T).next.next.f 1;");
}

Test(effects, summarising_many_offers_loses_nothing) {
  expect_marks(
      "type R = { a : Int -> Int; b : Int -> Int }; pass A (x : A) = x;"
      "all = [{ a = quiet; b = quiet }; { a = quiet; b = quiet }; { a = quiet; b = quiet };"
      "       { a = quiet; b = quiet }; { a = quiet; b = quiet }; { a = quiet; b = loud }];"
      "no = (pass @R (all !! 0)).a 1; yes = (pass @R (all !! 0)).b 1;");
}

#define TWICE                                                                                      \
  "call A (f : A -> A) (x : A) = f x;"                                                             \
  "twice A (f : A -> A) (x : A) = call @A f (call @A f x);"

// The definition is of `it`, which takes a function and then a number.
static void expect_each_use_alone(const char *definition) {
  expect_marks(format_text(&arena, TWICE "%s; yes = it loud 1; no = it quiet 1;", definition));
}

Test(effects, each_use_of_a_named_function_is_judged_alone) {
  expect_each_use_alone("it (f : Int -> Int) (n : Int) = twice f n");
  expect_each_use_alone(
      "it (f : Int -> Int) (n : Int) : Int = if n > 0 then it f (n - 1) else f n");
  expect_each_use_alone("it = twice @Int");
  expect_each_use_alone("it = (twice @Int , 1) : (Int -> Int) -> Int -> Int");
  expect_each_use_alone("plus (k : Int) (f : Int -> Int) (n : Int) = k + f n; it = plus (1 + 2)");
  expect_each_use_alone("tools = { size = 2; go = twice @Int }; it = tools.go");
  expect_each_use_alone("it = let inner (f : Int -> Int) = twice f in inner");
}

Test(effects, each_use_of_a_local_function_or_a_trait_is_judged_alone) {
  expect_marks("both (g : Int -> Int) = let it (f : Int -> Int) = \\(n : Int) -> f (g n) in"
               "  { a = it loud; b = it quiet };"
               "yes = (both quiet).a 1; no = (both quiet).b 1; yes2 = (both loud).b 1;");
  expect_marks("t = trait [self : { step : Int -> Int }] => { run = self.step 1 };"
               "yes = (new t , trait => { step = loud }).run;"
               "no = (new t , trait => { step = quiet }).run;");
}

#define OBJECT "object = new trait => { apply (f : Int -> Int) (n : Int) = f n; other = loud };"

Test(effects, the_uses_of_a_parameter_or_of_an_objects_field_share_one_judgement) {
  expect_marks(OBJECT "yes = object.apply loud 1; yes2 = object.apply quiet 1;");
  expect_marks(TWICE "both (it : (Int -> Int) -> Int -> Int) = { a = it loud; b = it quiet };"
                     "yes = (both (twice @Int)).b 1; no = twice quiet 1;");
}

Test(effects, a_definition_that_nothing_uses_changes_nothing) {
  expect_marks(OBJECT "never (_ : ()) = object.apply loud 1; idle = object.apply loud;"
                      "alsoIdle = [idle; quiet] !! 0; no = object.apply quiet 1; yes = loud 1;");
  expect_marks(
      "hook = ref quiet; never (_ : ()) = hook := loud; f = !hook; no = f 1; yes = loud 1;");
}

Test(effects, a_function_sends_its_argument_to_a_cell_outside) {
  expect_marks("a = ref quiet; b = ref quiet; set (f : Int -> Int) = a := f;"
               "indirect (f : Int -> Int) = set f; f = !a; g = !b; yes = f 1; no = g 1;"
               "indirect loud");
}

Test(effects, a_long_chain_of_calls_reaches_each_of_its_cells) {
  Buffer text = {.arena = &arena};
  buffer_add_text(&text, "f0 (n : Int) = n;");
  for (int i = 1; i <= 30; i++)
    buffer_format(&text, "o%d = new trait => { m = %s; r = ref 0 }; f%d (n : Int) = f%d (o%d.m n);",
                  i, i == 20 ? "loud" : "quiet", i, i - 1, i);
  expect_marks(
      format_text(&arena, "%s no = f19 1; yes = f20 1; yes2 = f30 1;", buffer_text(&text)));
}

Test(effects, an_algebra_keeps_its_methods_apart_behind_a_type_variable) {
  expect_marks("type R = { a : Int -> Int; b : Int -> Int };"
               "run (term : forall E. E -> E) = term @R { a = loud; b = quiet };"
               "yes = (run (/\\E. \\(e : E) -> e)).a 1; no = (run (/\\E. \\(e : E) -> e)).b 1;");
}

Test(effects, copies_that_are_marked_alike_are_shared) {
  const char *source = TWICE "twice @Int loud 1 + twice @Int quiet 1 + "
                             "twice @Int loud 2 + twice @Int quiet 2";
  cr_expect_eq(count_definitions(source, "twice"), 2);
  cr_expect_eq(count_definitions(source, "call"), 2);
}

Test(effects, unused_definitions_are_dropped) {
  cr_expect_eq(count_definitions(TWICE "call @Int quiet 1", "twice"), 0);
  cr_expect_eq(count_definitions(TWICE "call @Int quiet 1", "call"), 1);
}

// `step` is a format for a definition from its own number, and then that of the one before, twice.
static const char *doubling(const char *first, const char *step, const char *last) {
  Buffer text = {.arena = &arena};
  buffer_add_text(&text, first);
  for (int i = 1; i <= 40; i++) buffer_format(&text, step, i, i - 1, i - 1);
  buffer_add_text(&text, last);
  return buffer_text(&text);
}

Test(effects, a_summary_of_a_recursive_type_does_not_double) {
  expect_marks(doubling("interface S { f : Int -> Int; next : S }; h0 (s : S) = s.next;",
                        "h%d (s : S) = h%d (h%d s);",
                        "all (f : Int -> Int) : S = { f = f; next = all f };"
                        "yes = (h40 (all loud)).f 1; no = (h40 (all quiet)).f 1;"));
}

Test(effects, copies_within_copies_do_not_double) {
  const char *inner = "\\(f : Int -> Int) -> f 0";
  for (int i = 0; i < 40; i++)
    inner = format_text(&arena, "\\(f : Int -> Int) -> let h = %s in f (h loud + h quiet)", inner);
  expect_marks(format_text(&arena, "it = %s; yes = it quiet; no = quiet 1;", inner));
}
