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

// Definitions whose names start with "std" count as standard.
static Term *mark(const char *source) {
  Compiled compiled = compile(format_text(&arena, "%s%s", prelude, source));
  for (Term *let = compiled.term; let->kind == TERM_LET; let = let->operands.items[1])
    let->variable->is_standard = is_named(let, "std");
  Term *marked = effects_mark(compiled.types, compiled.term);
  cr_assert_null(core_check(compiled.types, marked).message);
  return marked;
}

// Definitions whose names start with "yes" must have an effect, and with "no" must not.
static void expect_marks(const char *source) {
  int judged = 0;
  for (Term *let = mark(source); let->kind == TERM_LET; let = let->operands.items[1]) {
    if (!is_named(let, "yes") && !is_named(let, "no")) continue;
    cr_expect_eq(let->operands.items[0]->has_effect, is_named(let, "yes"), "%s in %s",
                 let->variable->name->text, source);
    judged++;
  }
  cr_expect_geq(judged, 2);
}

static int count_definitions(const char *source, const char *name) {
  int count = 0;
  for (Term *let = mark(source); let->kind == TERM_LET; let = let->operands.items[1])
    count += is_named(let, name);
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
  "stdCall A (f : A -> A) (x : A) = f x;"                                                          \
  "stdTwice A (f : A -> A) (x : A) = stdCall @A f (stdCall @A f x);"

Test(effects, each_use_of_a_standard_function_is_judged_alone) {
  expect_marks(TWICE "yes = stdTwice @Int loud 1; no = stdTwice @Int quiet 1;");
}

Test(effects, copies_that_are_marked_alike_are_shared) {
  const char *source = TWICE "stdTwice @Int loud 1 + stdTwice @Int quiet 1 + "
                             "stdTwice @Int loud 2 + stdTwice @Int quiet 2";
  cr_expect_eq(count_definitions(source, "stdTwice"), 2);
  cr_expect_eq(count_definitions(source, "stdCall"), 2);
}

Test(effects, unused_standard_definitions_are_dropped) {
  cr_expect_eq(count_definitions(TWICE "stdCall @Int quiet 1", "std"), 1);
  cr_expect_eq(count_definitions(TWICE "1", "std"), 0);
}
