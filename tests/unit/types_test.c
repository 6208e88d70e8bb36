// The type algorithms, on examples from the language's rules.
#include "core/choice.h"
#include "core/disjoint.h"
#include "core/print.h"
#include "core/subtype.h"
#include "tests/unit/core_fixture.h"

TestSuite(types, .fini = free_arena);

typedef struct Pair {
  TypeTable *types;
  const Type *first, *second;
} Pair;

// The two types may mention X * Top, Y * Int & Bool and Z * Bot.
static Pair parse(const char *first, const char *second) {
  Compiled compiled = compile(format_text(
      &arena, "/\\X (Y * Int & Bool) (Z * Bot). \\(a : %s) (b : %s) -> ()", first, second));
  const Term *term = compiled.term;
  while (term->kind == TERM_TYPE_LAMBDA) term = term->body;
  return (Pair){compiled.types, term->variable->type, term->body->variable->type};
}

static bool is_below(const char *sub, const char *super) {
  Pair pair = parse(sub, super);
  return type_is_subtype(pair.types, pair.first, pair.second);
}

static bool is_top_like(const char *type) {
  Pair pair = parse(type, "Top");
  return type_is_top_like(pair.types, pair.first);
}

static bool is_disjoint(const char *first, const char *second) {
  Pair pair = parse(first, second);
  return type_is_disjoint(pair.types, pair.first, pair.second);
}

static const char *difference(const char *type, const char *removed) {
  Pair pair = parse(type, removed);
  Difference result = type_difference(pair.types, pair.first, pair.second);
  return result.type ? type_text(&arena, result.type)
                     : format_text(&arena, "stuck at %s", type_text(&arena, result.obstacle));
}

// The numbers of the leaves that a cast uses, or of the member that it makes.
static const char *choice(const char *from, const char *to) {
  Pair pair = parse(from, to);
  const Supply *supply = choose_supply(pair.types, pair.first, pair.second);
  if (supply->member) return format_text(&arena, "member %u", supply->member_index);
  Buffer text = {.arena = &arena};
  VECTOR_EACH (const uint32_t, leaf, supply->leaves) buffer_format(&text, "%u", *leaf);
  return buffer_text(&text);
}

Test(types, top_like) {
  cr_expect(is_top_like("(Int -> {a : Top}) & (forall A. A -> Top) & (fix R. R -> Top) & Z"));
  cr_expect(is_top_like("forall (A * Bot). A"));
  cr_expect_not(is_top_like("()"));
  cr_expect_not(is_top_like("[Top]"));
  cr_expect_not(is_top_like("Ref Top"));
  cr_expect_not(is_top_like("Y"));
  cr_expect_not(is_top_like("fix R. {next : R}"));
}

Test(types, what_is_above_a_top_like_type_is_above_all) {
  cr_expect(is_below("Int", "Int -> Bool | Top"));
  cr_expect(is_below("Int", "{a : Bool | Top} & (forall A. A | {b : Top})"));
  cr_expect(is_below("Int", "fix R. {next : R} | Top"));
  cr_expect_not(is_top_like("Int -> Top | Top"));
  cr_expect_not(is_below("Int", "[Bool | Top]"));
  cr_expect_str_eq(difference("{a : Int | Top} & {b : Int}", "{b : Bot}"), "{a : Int | Top}");
}

Test(types, a_union_and_its_neighbour_supply_one_field) {
  cr_expect(
      is_below("({a : Int} | {a : Bool}) & {a : String}", "{a : (Int | Bool) & String | ()}"));
  cr_expect_not(
      is_below("({a : Int} | {b : Bool}) & {a : String}", "{a : (Int | Bool) & String | ()}"));
}

Test(types, a_cast_into_a_union_opens_only_the_unions_that_matter) {
  cr_expect_str_eq(choice("({a : Int} | {b : Int}) & Int", "Int | ()"), "member 0");
  cr_expect_str_eq(choice("({a : Int} | {b : Int}) & (Bool | String) & Int", "Bool | Int"), "12");
}

static bool covers(const char *constraint, const char *type) {
  Pair pair = parse(constraint, type);
  return type_covers(pair.types, pair.first, pair.second);
}

Test(types, only_an_array_that_says_nothing_keeps_out_another) {
  cr_expect(covers("[Int & Bool]", "[Int]"));
  cr_expect(covers("[Int] & [Top]", "[Top | Top]"));
  cr_expect_not(covers("[Int]", "[Top]"));
  cr_expect_not(covers("[Bot]", "[Top | Top]"));
  cr_expect_not(covers("{a : [Int & Top]}", "{a : [Top]}"));
  cr_expect_not(covers("Ref (Top | Int)", "Ref Top"));
  cr_expect_not(covers("fix R. [Int]", "fix R. [Top]"));
  cr_expect_not(covers("fix R. Int", "fix R. Int | Bool"));
  cr_expect_not(is_disjoint("[Top | Top]", "[Top]"));
}

Test(types, intersections_distribute_over_arrows_records_and_forall) {
  cr_expect(is_below("(Int -> Int) & (Bool -> Bool)", "Int & Bool -> Int & Bool"));
  cr_expect(is_below("{a : {b : Int}} & {a : {c : X}}", "{a : {c : X; b : Int}}"));
  cr_expect(is_below("(forall A. A -> A) & (forall B. B -> Int)", "forall C. C -> C & Int"));
  cr_expect_not(is_below("(Int -> Int) & (Bool -> Bool)", "Int -> Int & Bool"));
  cr_expect_not(is_below("[Int] & [Bool]", "[Int & Bool]"));
  cr_expect_not(is_below("(fix R. {a : Int}) & (fix R. {b : Int})", "fix R. {a : Int; b : Int}"));
}

Test(types, variance) {
  cr_expect(is_below("[Int & Bool]", "[Int]"));
  cr_expect(is_below("Ref (Int & Bool)", "Ref (Bool & Int)"));
  cr_expect_not(is_below("Ref (Int & Bool)", "Ref Int"));
  cr_expect(is_below("forall (A * Int). A -> A", "forall (A * Int & Bool). A -> A"));
  cr_expect_not(is_below("forall (A * Int). A -> A", "forall A. A -> A"));
}

Test(types, unions) {
  cr_expect(is_below("Int | Bool", "Bool | String | Int"));
  cr_expect(is_below("(Int | Bool) & String", "Int | Bool"));
  cr_expect(is_below("({a : Int} | {a : Int; b : Int}) & {a : Bool}", "{a : Int & Bool}"));
  cr_expect(is_below("Int -> Top", "Int -> Top | Bool"));
  cr_expect_not(is_below("Int | Bool", "Int"));
  cr_expect_not(is_below("(Int | Bool) & String", "Int & String | Bool & String"));
}

Test(types, recursive_types_compare_by_nominal_unfolding) {
  cr_expect(is_below("fix R. {a : Int; b : Int; next : R}", "fix S. {next : S; a : Int}"));
  cr_expect(is_below("fix R. {a : Int; same : R -> Bool}", "fix S. {same : S -> Bool; a : Int}"));
  cr_expect_not(is_below("fix R. {a : Int; same : R -> Bool}", "fix S. {same : S -> Bool}"));
  cr_expect_not(is_below("fix R. {next : R}", "{next : fix R. {next : R}}"));
}

Test(types, disjointness) {
  cr_expect(is_disjoint("Int -> Int", "Int -> Int -> Int"));
  cr_expect(is_disjoint("{a : Int}", "{a : Bool; b : Int}"));
  cr_expect(is_disjoint("[Int]", "[Top]"));
  cr_expect(is_disjoint("Bot", "{a : Top}"));
  cr_expect(is_disjoint("fix R. {a : Int; next : R}", "fix R. {b : Int; next : R}"));
  cr_expect_not(is_disjoint("Int -> Int", "Bool -> Int"));
  cr_expect_not(is_disjoint("[Top]", "[Top]"));
  cr_expect_not(is_disjoint("[Int]", "[Bot]"));
  cr_expect_not(is_disjoint("Ref Int", "Ref (Int & Bool)"));
  cr_expect_not(is_disjoint("Int | Bool", "Int"));
}

Test(types, a_variable_is_disjoint_from_what_its_constraint_covers) {
  cr_expect(is_disjoint("Y", "Int"));
  cr_expect(is_disjoint("Y", "Int | Bool"));
  cr_expect(is_disjoint("forall (A * Int). A", "forall B. Int"));
  cr_expect_not(is_disjoint("Y", "Int | String"));
  cr_expect_not(is_disjoint("Y", "Y"));
  cr_expect_not(is_disjoint("X", "Int"));
}

Test(types, difference_keeps_order_and_nesting) {
  cr_expect_str_eq(difference("{a : Int & Bool}", "{a : Int}"), "{a : Bool}");
  cr_expect_str_eq(difference("Int & ({l : [Int]} & (Bool & {m : ()}))", "{l : Bot}"),
                   "Int & (Bool & {m : ()})");
  cr_expect_str_eq(difference("Int -> Int & Top", "Int -> Int"), "Top");
  cr_expect_str_eq(difference("Y & Int", "Int"), "Y");
  cr_expect_str_eq(difference("X & Int", "Int"), "stuck at X");
}

Test(types, a_cast_takes_the_leftmost_part_that_fits) {
  cr_expect_str_eq(choice("Int & [Bool] & [Int]", "[Top]"), "1");
  cr_expect_str_eq(choice("{a : Int} & {a : String} & {b : Int} & {a : Bool}", "{a : Bool & Int}"),
                   "03");
  cr_expect_str_eq(choice("(Bool -> Int) & (Int -> Bool) & (Int -> Int)", "Int -> Int"), "2");
  cr_expect_str_eq(choice("Double & (Int | Top)", "Int | Top"), "1");
  cr_expect_str_eq(choice("Bool & Int", "String | (Int | Bool)"), "member 1");
  cr_expect_str_eq(choice("{a : Bool} & {a : Int}", "{a : Int | Bool}"), "1");
}

Test(types, substitution_does_not_capture) {
  Pair pair = parse("forall A. forall X. A -> X", "X");
  const Type *inner = type_instantiate(pair.types, pair.first, pair.second);
  cr_expect_str_eq(type_text(&arena, type_instantiate(pair.types, inner, pair.types->integer)),
                   "X -> Int");
}

Test(types, a_printed_type_reads_back_as_itself) {
  const char *text = "(forall (A * Int | Bool). (A -> A) -> fix R. Ref (A & R)) & "
                     "({a : [Int | (Bot | ())]} & Trait<Top => Int -> Double>)";
  cr_expect_str_eq(type_text(&arena, parse(text, "Top").first), text);
}
