// The laws of the type algorithms, on random types.
#include <criterion/criterion.h>

#include "core/choice.h"
#include "core/disjoint.h"
#include "core/parts.h"
#include "core/print.h"
#include "core/subtype.h"
#include "tests/generator/random_type.h"

enum { ROUNDS = 5000, DEPTH = 3 };

static Arena arena;
static SymbolTable symbols;
static Chooser chooser;
static TypeTable *types;
static int exercised; // rounds in which a law's premises held

static void start(void) {
  symbols = (SymbolTable){.arena = &arena};
  types = type_table_new(&arena);
  chooser = (Chooser){.state = 1, .dialect = DIALECT_WILD, .types = types, .symbols = &symbols};
  VECTOR_PUSH(&arena, &chooser.variables, fresh_type_variable(&chooser, types->top));
  VECTOR_PUSH(&arena, &chooser.variables, fresh_type_variable(&chooser, types->integer));
  VECTOR_PUSH(&arena, &chooser.variables, fresh_type_variable(&chooser, types->bot));
}

static void finish(void) { arena_free(&arena); }

TestSuite(type_laws, .init = start, .fini = finish);

static void require(bool holds, const Type *first, const Type *second) {
  exercised++;
  if (!holds)
    cr_assert_fail("fails for %s\nand %s", type_text(&arena, first), type_text(&arena, second));
}

#define LAW(name)                                                                                  \
  static void name##_round(const Type *type);                                                      \
  Test(type_laws, name) {                                                                          \
    for (int i = 0; i < ROUNDS; i++) name##_round(random_type(&chooser, DEPTH));                   \
    cr_assert_gt(exercised, ROUNDS / 20, "its premises held only %d times", exercised);            \
  }                                                                                                \
  static void name##_round(const Type *type)

static const Type *variant(const Type *type, Direction direction) {
  return random_variant(&chooser, type, direction);
}

// The same type as a different node, so that no algorithm can answer by comparing addresses.
static const Type *disguised(const Type *type) {
  if (type->kind == TYPE_VARIABLE || !type->right) return type;
  if (type->kind == TYPE_ARROW)
    return type_trait(types, disguised(type->parameter), disguised(type->result));
  if (type->kind == TYPE_AND) return type_and(types, disguised(type->left), disguised(type->right));
  return type_with_right(types, type, type_and(types, disguised(type->right), types->top));
}

LAW(subtyping_is_reflexive) {
  require(type_is_equivalent(types, type, disguised(type)), type, disguised(type));
}

LAW(the_algorithm_finds_what_the_declarative_rules_derive) {
  const Type *sub = variant(type, BELOW);
  const Type *super = variant(type, ABOVE);
  require(type_is_subtype(types, sub, type), sub, type);
  require(type_is_subtype(types, type, super), type, super);
}

LAW(subtyping_is_transitive) {
  const Type *sub = variant(variant(type, BELOW), ABOVE);
  const Type *super = variant(variant(type, ABOVE), BELOW);
  if (type_is_subtype(types, sub, type) && type_is_subtype(types, type, super))
    require(type_is_subtype(types, sub, super), sub, super);
}

// Two casts in a row can be one, and so the declarative rules need no more than the algorithm.
LAW(a_supertype_of_a_supertype_is_found_at_once) {
  const Type *super = variant(variant(variant(type, ABOVE), ABOVE), ABOVE);
  require(type_is_subtype(types, type, super), type, super);
}

LAW(splitting_keeps_equivalence) {
  Halves halves = type_split(types, type);
  if (!halves.left) return;
  const Type *both = type_and(types, halves.left, halves.right);
  require(type_is_equivalent(types, type, both), type, both);
}

LAW(types_with_one_normal_form_are_equivalent) {
  const Type *other = variant(variant(type, SAME), SAME);
  require(type_is_equivalent(types, type, other), type, other);
}

LAW(a_type_is_equivalent_to_its_parts) {
  const Parts *parts = type_parts(types, type);
  const Type *rebuilt = types->top;
  VECTOR_EACH (const Field, field, parts->fields)
    rebuilt = type_and(types, type_record(types, field->label, field->type), rebuilt);
  const Types others[] = {parts->arrows, parts->foralls, parts->atoms};
  for (size_t i = 0; i < 3; i++)
    VECTOR_EACH (const Type *, part, others[i]) rebuilt = type_and(types, *part, rebuilt);
  require(type_is_equivalent(types, type, rebuilt), type, rebuilt);
}

LAW(unfolding_keeps_subtyping) {
  while (type->kind != TYPE_FIX) type = random_type(&chooser, 2);
  const Type *super = variant(type, ABOVE);
  if (super->kind == TYPE_FIX && type_is_subtype(types, type, super))
    require(type_is_subtype(types, type_unfold(types, type), type_unfold(types, super)), type,
            super);
}

static const Type *closed_argument(const Type *constraint) {
  Types variables = chooser.variables;
  chooser.variables = (Types){0};
  const Type *argument = random_type(&chooser, 2);
  chooser.variables = variables;
  if (type_is_disjoint(types, argument, constraint)) return argument;
  argument = type_record(types, random_label(&chooser), types->top);
  return random_chance(&chooser, 50) ? argument : type_or(types, argument, types->top);
}

LAW(substitution_keeps_subtyping) {
  const Type *super = variant(type, ABOVE);
  if (!type_is_subtype(types, type, super)) return;
  const Type *variable = chooser.variables.items[random_below(&chooser, chooser.variables.count)];
  const Type *argument = closed_argument(variable->constraint);
  require(type_is_subtype(types, type_substitute(types, type, variable, argument),
                          type_substitute(types, super, variable, argument)),
          type, super);
}

LAW(disjointness_is_symmetric) {
  const Type *other = random_chance(&chooser, 50) ? variant(type, ABOVE) : random_type(&chooser, 2);
  require(type_is_disjoint(types, type, other) == type_is_disjoint(types, other, type), type,
          other);
}

// What makes a merge under a type abstraction safe for every type argument.
LAW(what_is_disjoint_from_a_variable_is_disjoint_from_its_instances) {
  const Type *other = variant(type, ABOVE);
  const Type *argument =
      random_chance(&chooser, 50) ? variant(other, ABOVE) : random_type(&chooser, 2);
  if (type_is_disjoint(types, fresh_type_variable(&chooser, type), other) &&
      type_is_disjoint(types, argument, type))
    require(type_is_disjoint(types, argument, other), type_and(types, argument, type), other);
}

LAW(a_constraint_covers_each_of_its_parts) {
  Halves halves = type_split(types, type);
  require(type_covers(types, type, type), type, type);
  if (halves.left) require(type_covers(types, type, halves.left), type, halves.left);
  if (halves.left) require(type_covers(types, type, halves.right), type, halves.right);
}

// These two alone can make a supertype overlap what its subtype does not. A union is disjoint only
// from what all of its members are, and `[Top]` overlaps itself.
enum { WIDER_KINDS = 1U << TYPE_OR | 1U << TYPE_ARRAY };

LAW(a_supertype_overlaps_more_only_through_a_union_or_an_array) {
  const Type *other = random_type(&chooser, 2);
  const Type *super = variant(type, ABOVE);
  if (type_is_disjoint(types, type, other) && type_is_disjoint(types, super, other))
    exercised++;
  else if (type_is_disjoint(types, type, other))
    require(type_contains(super, WIDER_KINDS) && !type_covers(types, type, super), super, other);
}

// A recursive type's variable counts as disjoint even from itself.
LAW(disjoint_types_share_a_supertype_only_if_it_says_nothing_or_is_wider) {
  const Type *super = variant(type, ABOVE);
  const Type *other = variant(super, BELOW);
  bool may_be_shared = type_is_disjoint(types, super, types->bot) ||
                       type_contains(super, WIDER_KINDS | 1U << TYPE_FIX);
  require(may_be_shared || !type_is_disjoint(types, type, other), type, other);
}

LAW(the_search_for_an_overlap_agrees_with_disjointness) {
  const Type *list[] = {type, random_type(&chooser, 2), random_type(&chooser, 2)};
  bool all_disjoint = type_is_disjoint(types, type_and(types, list[0], list[1]), list[2]) &&
                      type_is_disjoint(types, list[0], list[1]);
  require(types_find_overlap(types, (Types){list, 3, 3}).found != all_disjoint,
          type_and(types, list[0], list[1]), list[2]);
}

LAW(a_difference_is_a_supertype_that_lacks_only_what_was_removed) {
  const Type *removed = variant(type, ABOVE);
  const Type *rest = type_difference(types, type, removed).type;
  if (!rest) return;
  require(type_is_subtype(types, type, rest), type, rest);
  require(type_is_disjoint(types, rest, removed), rest, removed);
  require(type_is_subtype(types, type_and(types, rest, removed), type), type, removed);
}

static const Type *leaves_at(const Type *type, Positions leaves, uint32_t first) {
  if (!leaves.count) return NULL;
  if (type->kind != TYPE_AND) return type;
  uint32_t middle = first + type_width(type->left, TYPE_AND);
  Positions later = positions_split(&leaves, middle);
  return type_and_optional(types, leaves_at(type->left, leaves, first),
                           leaves_at(type->right, later, middle));
}

LAW(the_leaves_that_a_cast_chooses_are_enough_for_it) {
  const Type *sub = variant(variant(type, BELOW), BELOW);
  if (type->kind == TYPE_AND || type_is_top_like(types, type) || !type_is_subtype(types, sub, type))
    return;
  const Supply *supply = choose_supply(types, sub, type);
  const Type *chosen = supply->member      ? supply->member
                       : supply->stand_in  ? supply->stand_in
                       : supply->needs_all ? sub
                                           : leaves_at(sub, supply->leaves, 0);
  require(chosen && type_is_subtype(types, chosen, type), sub, type);
  if (supply->stand_in) require(!choose_supply(types, chosen, type)->stand_in, chosen, type);
}
