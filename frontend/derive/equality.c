// The function for a type is `T -> T -> Bool`. It stops at the first difference, and compares the
// last part in a tail call, so a long list takes no stack.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/derive/by_type.h"

static const Type *find_incomparable(Arena *arena, Map *seen, const Type *type) {
  if (!type || type->kind == TYPE_REF) return NULL;
  if (type->kind == TYPE_ARROW || type->kind == TYPE_FORALL || type->kind == TYPE_VARIABLE)
    return type;
  void **place = map_place(arena, seen, MAP_KEY(type));
  if (*place) return NULL;
  *place = place;
  const Type *found = find_incomparable(arena, seen, type->left);
  return found ? found : find_incomparable(arena, seen, type->right);
}

const Type *incomparable_part(TypeTable *types, const Type *type) {
  return find_incomparable(types->arena, &(Map){0}, type);
}

static Term *both(Site at, Term *first, Term *second) {
  return term_if(at, first, second, term_boolean(at, false), at.types->boolean);
}

static Term *compare(Deriver *deriver, Term *left, Term *right) {
  Site at = deriver->at;
  const Type *type = left->type;
  if (type->kind <= TYPE_BOOL || type->kind == TYPE_REF)
    return term_primitive(at, PRIMITIVE_EQUAL, left, right);
  if (type->kind == TYPE_BOT) return term_cast(at, left, at.types->boolean);
  const Type *signature = type_arrow(at.types, type, type_arrow(at.types, type, at.types->boolean));
  return term_apply(at, term_apply(at, derived_function(deriver, type, signature), left), right);
}

static Term *part_of(Site at, Variable *whole, const Type *leaf) {
  Term *term = term_variable(at, whole);
  if (leaf->kind != TYPE_RECORD) return term_cast(at, term, leaf);
  if (type_field(at.types, whole->type, leaf->name) != leaf->field)
    term = term_cast(at, term, leaf);
  return term_project(at, term, leaf->name);
}

// The leaves of `part` from the left, and then `rest`, which may be NULL.
static Term *compare_leaves(Deriver *deriver, Variable *left, Variable *right, const Type *part,
                            Term *rest) {
  Site at = deriver->at;
  if (part->kind == TYPE_AND)
    return compare_leaves(deriver, left, right, part->left,
                          compare_leaves(deriver, left, right, part->right, rest));
  Term *is_equal = compare(deriver, part_of(at, left, part), part_of(at, right, part));
  return rest ? both(at, is_equal, rest) : is_equal;
}

static void add_difference(Site at, Terms *cases, const Type *type) {
  VECTOR_PUSH(
      at.types->arena, cases,
      term_case(at, variable_new(at, NULL, type), term_boolean(at, false), at.types->boolean));
}

// switch left case M => (switch right case M => compare them case Top => false), for each member M
static Term *compare_members(Deriver *deriver, Variable *left, Variable *right) {
  Site at = deriver->at;
  const Members *members = members_of(deriver->elaborator, left->type);
  Terms outer = {0};
  for (uint32_t i = 0; i < members->all.count; i++) {
    Variable *first = variable_new(at, NULL, members->all.items[i]);
    Variable *second = variable_new(at, NULL, first->type);
    Terms inner = {0};
    Positions below = members_below(deriver->elaborator, members, i);
    VECTOR_EACH (uint32_t, other, below) add_difference(at, &inner, members->all.items[*other]);
    Term *is_equal = compare(deriver, term_variable(at, first), term_variable(at, second));
    VECTOR_PUSH(at.types->arena, &inner, term_case(at, second, is_equal, at.types->boolean));
    add_difference(at, &inner, at.types->top);
    VECTOR_PUSH(
        at.types->arena, &outer,
        term_case(at, first, term_switch(at, term_variable(at, right), inner), at.types->boolean));
  }
  return switch_on_member(deriver->elaborator, at, term_variable(at, left), outer);
}

// #left == #right && letrec from i = i == #left || left !! i == right !! i && from (i + 1) in from
// 0
static Term *compare_elements(Deriver *deriver, Variable *left, Variable *right) {
  Site at = deriver->at;
  Variable *index = variable_new(at, NULL, at.types->integer);
  Variable *from = variable_new(at, NULL, type_arrow(at.types, index->type, at.types->boolean));
  Term *elements[2];
  Term *lengths[2];
  for (int side = 0; side < 2; side++) {
    elements[side] = term_primitive(at, PRIMITIVE_INDEX, term_variable(at, side ? right : left),
                                    term_variable(at, index));
    lengths[side] =
        term_primitive(at, PRIMITIVE_LENGTH, term_variable(at, side ? right : left), NULL);
  }
  Term *next =
      term_apply(at, term_variable(at, from),
                 term_primitive(at, PRIMITIVE_ADD, term_variable(at, index), term_integer(at, 1)));
  Term *body =
      term_if(at, is_at_end(at, left, index), term_boolean(at, true),
              both(at, compare(deriver, elements[0], elements[1]), next), at.types->boolean);
  return both(
      at, compare(deriver, lengths[0], lengths[1]),
      term_apply(at, term_fix(at, from, term_lambda(at, index, body)), term_integer(at, 0)));
}

static Term *compare_parts(Deriver *deriver, Variable *left, Variable *right) {
  Site at = deriver->at;
  const Type *type = left->type;
  if (type_is_top_like(at.types, type)) return term_boolean(at, true);
  if (type->kind == TYPE_OR) return compare_members(deriver, left, right);
  if (type->kind == TYPE_ARRAY) return compare_elements(deriver, left, right);
  if (type->kind == TYPE_FIX)
    return compare(deriver, term_unfold(at, term_variable(at, left), type),
                   term_unfold(at, term_variable(at, right), type));
  if (type->kind != TYPE_UNIT) return compare_leaves(deriver, left, right, type, NULL);
  return evaluate_before(at, term_variable(at, left),
                         evaluate_before(at, term_variable(at, right), term_boolean(at, true)));
}

static Term *write_function(Deriver *deriver, const Type *type) {
  Site at = deriver->at;
  Variable *left = variable_new(at, NULL, type);
  Variable *right = variable_new(at, NULL, type);
  return term_lambda(at, left, term_lambda(at, right, compare_parts(deriver, left, right)));
}

Term *equality_of(Elaborator *elaborator, Span span, Term *left, Term *right) {
  Deriver deriver = {elaborator, site(elaborator, span), write_function,
                     .shared = &elaborator->equality_functions};
  Term *is_equal = compare(&deriver, left, right);
  return with_derived(&deriver, is_equal);
}
