// Implicit folding. It is tried only where the value would not fit as it is.
#include "frontend/elaborate/fold.h"

#include "core/disjoint.h"
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"

static bool can_fold(TypeTable *types, const Type *type, const Type *fix) {
  return fix->kind == TYPE_FIX && !type_is_subtype(types, type, fix) &&
         type_is_subtype(types, type, type_unfold(types, fix));
}

// An interface that repeats the fields of its parent is below it, and needs no second folding.
static Types folds_needed(TypeTable *types, const Type *type, const Type *expected) {
  const Parts *parts = type_parts(types, expected);
  Types folds = {0};
  const Type *later = types->top;
  VECTOR_EACH_REVERSED (const Type *, atom, parts->atoms) {
    if (!can_fold(types, type, *atom) || type_is_subtype(types, later, *atom)) continue;
    VECTOR_PUSH(types->arena, &folds, *atom);
    later = type_of_merge(types, later, *atom);
  }
  return folds;
}

// A projection prefers a plain field to a folded one, so a field that says more than its interface
// asks for must stay whole: what the difference leaves of it would hide the rest.
static const Type *with_whole_fields(TypeTable *types, const Type *rest, const Type *whole) {
  const Parts *parts = type_parts(types, rest);
  VECTOR_EACH (const Field, field, parts->fields) {
    const Type *all = type_field(types, whole, field->label);
    if (type_is_subtype(types, type_field(types, rest, field->label), all)) continue;
    Map label = {0};
    label_set_add(types->arena, &label, field->label);
    rest = type_of_merge(types, without_labels(types, rest, &label),
                         type_record(types, field->label, all));
  }
  return rest;
}

// let value = term in (value less what is folded) , fold value , fold value ...
static Term *fold_into_parts(Site at, Term *term, const Type *expected) {
  TypeTable *types = at.types;
  Types folds = folds_needed(types, term->type, expected);
  if (!folds.count) return term;
  Variable *value = variable_new(at, NULL, term->type);
  const Type *rest = term->type;
  const Type *folded = types->top;
  Terms operands = {0};
  VECTOR_EACH_REVERSED (const Type *, fix, folds) {
    if (!type_is_disjoint(types, folded, *fix)) return term;
    const Type *smaller = type_difference(types, rest, type_unfold(types, *fix)).type;
    if (smaller) rest = smaller;
    folded = type_of_merge(types, folded, *fix);
    VECTOR_PUSH(types->arena, &operands, term_fold(at, term_variable(at, value), *fix));
  }
  rest = with_whole_fields(types, rest, term->type);
  if (!type_is_subtype(types, type_and(types, folded, rest), expected) &&
      type_is_subtype(types, type_and(types, folded, term->type), expected))
    rest = term->type;
  if (!type_is_disjoint(types, folded, rest)) return term;
  if (rest != types->top)
    VECTOR_PUSH(types->arena, &operands, term_cast(at, term_variable(at, value), rest));
  return term_let(at, value, term, term_merge_all(at, operands));
}

static Term *fold_once(Elaborator *elaborator, Term *term, const Type *expected) {
  TypeTable *types = elaborator->types;
  if (!term || !expected || term->type == expected ||
      (expected->kind != TYPE_FIX && expected->kind != TYPE_AND && expected->kind != TYPE_OR))
    return term;
  if (!is_known(elaborator, expected) || !type_parts(types, expected)->atoms.count ||
      type_is_subtype(types, term->type, expected))
    return term;
  Site at = site(elaborator, term->span);
  if (expected->kind == TYPE_FIX)
    return can_fold(types, term->type, expected) ? term_fold(at, term, expected) : term;
  if (expected->kind == TYPE_AND) return fold_into_parts(at, term, expected);
  Types members = type_members(types, expected);
  VECTOR_EACH (const Type *, member, members) {
    Term *folded = fold_once(elaborator, term, *member);
    if (type_is_subtype(types, folded->type, *member)) return folded;
  }
  return term;
}

// With `type Tree = () | Node` and `type Node = { left : Tree }`, a record is folded into a Node
// and then into a Tree. NULL if there is no such way.
static Term *fold_repeatedly(Elaborator *elaborator, Term *term, const Type *expected) {
  TypeTable *types = elaborator->types;
  Term *folded = fold_once(elaborator, term, expected);
  if (type_is_subtype(types, folded->type, expected)) return folded;
  Types members = type_members(types, expected);
  VECTOR_EACH (const Type *, member, members) {
    if ((*member)->kind != TYPE_FIX || !is_guarded(*member)) continue;
    folded = fold_repeatedly(elaborator, term, type_unfold(types, *member));
    if (folded) return term_fold(site(elaborator, term->span), folded, *member);
  }
  return NULL;
}

Term *fold_towards(Elaborator *elaborator, Term *term, const Type *expected) {
  bool may_nest = term && expected && (expected->kind == TYPE_FIX || expected->kind == TYPE_OR) &&
                  is_known(elaborator, expected);
  if (!may_nest) return fold_once(elaborator, term, expected);
  Term *folded = fold_repeatedly(elaborator, term, expected);
  return folded ? folded : term;
}

// let f = function in \x -> fold (f x), through as many arrows as there are. NULL if that fails.
static Term *fold_result(Elaborator *elaborator, Term *term, const Type *expected) {
  TypeTable *types = elaborator->types;
  term = fold_towards(elaborator, term, expected);
  if (type_is_subtype(types, term->type, expected)) return term;
  const Type *arrow = type_as_arrow(types, term->type);
  if (!arrow || expected->kind != TYPE_ARROW ||
      !type_is_subtype(types, expected->parameter, arrow->parameter))
    return NULL;
  Site at = site(elaborator, term->span);
  Variable *function = variable_new(at, NULL, term->type);
  Variable *parameter = variable_new(at, NULL, expected->parameter);
  Term *call = term_apply(at, term_variable(at, function), term_variable(at, parameter));
  Term *body = fold_result(elaborator, call, expected->result);
  if (!body) return NULL;
  return term_let(at, function, term,
                  expected->is_trait ? term_trait(at, parameter, body)
                                     : term_lambda(at, parameter, body));
}

Term *fold_constructors(Elaborator *elaborator, Term *output, const Type *signature) {
  TypeTable *types = elaborator->types;
  Site at = site(elaborator, output->span);
  Variable *whole = variable_new(at, NULL, output->type);
  Map replaced = {0};
  Terms fields = {0};
  const Parts *parts = type_parts(types, signature);
  VECTOR_EACH (const Field, wanted, parts->fields) {
    const Type *given = type_field(types, output->type, wanted->label);
    if (!given || type_is_subtype(types, given, wanted->type)) continue;
    Term *folded = fold_result(
        elaborator, term_project(at, term_variable(at, whole), wanted->label), wanted->type);
    if (!folded) return output;
    label_set_add(elaborator->arena, &replaced, wanted->label);
    VECTOR_PUSH(elaborator->arena, &fields, term_record(at, wanted->label, folded, true));
  }
  Term *rest =
      term_cast(at, term_variable(at, whole), without_labels(types, output->type, &replaced));
  Term *changes = term_merge_all(at, fields);
  if (!fields.count || !type_is_disjoint(types, rest->type, changes->type)) return output;
  return term_let(at, whole, output, term_merge(at, rest, changes));
}
