// Merges, and the operations that make room for one: difference, removal and renaming. On traits,
// each of them works on the output.
#include "core/disjoint.h"
#include "core/parts.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/older.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/conflict.h"
#include "frontend/explain/unknown_name.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"

static bool is_trait(const Type *type) { return type->kind == TYPE_ARROW && type->is_trait; }

// The traits that a chain starts with merge into one: Trait<I1 & I2 => O1 & O2>.
static Terms merge_leading_traits(Site at, Terms operands) {
  TypeTable *types = at.types;
  const Type *input = types->top;
  const Type *output = NULL;
  Map inputs = {0};
  uint32_t count = 0;
  uint32_t traits = 0;
  for (; count < operands.count; count++) {
    const Type *type = operands.items[count]->type;
    if (type == types->top) continue;
    if (!is_trait(type)) break;
    void **seen = map_place(types->arena, &inputs, MAP_KEY(type->parameter));
    if (!*seen) input = type_of_merge(types, input, type->parameter);
    *seen = seen;
    output = type_and_optional(types, output, type->result);
    traits++;
  }
  if (traits < 2) return operands;
  Terms rest = {0};
  Term *merged = term_merge_all(at, (Terms){operands.items, count, count});
  VECTOR_PUSH(types->arena, &rest, term_cast(at, merged, type_trait(types, input, output)));
  for (; count < operands.count; count++) VECTOR_PUSH(types->arena, &rest, operands.items[count]);
  return rest;
}

Term *merge_terms(Elaborator *elaborator, Span span, Terms operands, MergeContext context) {
  Types types = {0};
  Terms sound = {0};
  VECTOR_EACH (Term *, operand, operands) {
    if (!*operand) continue;
    VECTOR_PUSH(elaborator->arena, &types, (*operand)->type);
    VECTOR_PUSH(elaborator->arena, &sound, *operand);
  }
  Overlap overlap = types.count > 1 ? types_find_overlap(elaborator->types, types) : (Overlap){0};
  if (overlap.found)
    explain_conflict(elaborator, span, sound.items[overlap.earlier], sound.items[overlap.later],
                     context);
  if (overlap.found || sound.count < operands.count) return NULL;
  Site at = site(elaborator, span);
  const Dialect *dialect = elaborator->session->dialect;
  if (!dialect->traits_are_functions) sound = merge_leading_traits(at, sound);
  return dialect->merges_are_pairs ? merge_as_pairs(at, sound) : term_merge_all(at, sound);
}

Term *merge_pair(Elaborator *elaborator, Span span, Term *left, Term *right, MergeContext context) {
  Term *pair[] = {left, right};
  return merge_terms(elaborator, span, (Terms){pair, 2, 2}, context);
}

// The term less `removed`, which is taken from the output if `trait` is not NULL.
static Term *cast_to_difference(Elaborator *elaborator, Span span, Term *term, const Type *trait,
                                const Type *removed) {
  const Type *rest = subtract_type(elaborator, span, trait ? trait->result : term->type, removed);
  if (!rest) return NULL;
  return term_cast(site(elaborator, span), term,
                   trait ? type_with_right(elaborator->types, trait, rest) : rest);
}

// term \- other
static Term *subtract(Elaborator *elaborator, Span span, Term *term, const Term *other) {
  if (!term || !other) return NULL;
  if (is_trait(term->type) && is_trait(other->type))
    return cast_to_difference(elaborator, span, term, term->type, other->type->result);
  return cast_to_difference(elaborator, span, term, NULL, other->type);
}

static Term *merge_biased(Elaborator *elaborator, Span span, MergeKind kind, Term *left,
                          Term *right) {
  switch (kind) {
  case MERGE_SUBTRACT: return subtract(elaborator, span, left, right);
  case MERGE_PREFER_LEFT: right = subtract(elaborator, span, right, left); break;
  case MERGE_PREFER_RIGHT: left = subtract(elaborator, span, left, right); break;
  case MERGE_DISJOINT: break;
  }
  return merge_pair(elaborator, span, left, right, MERGING_OPERANDS);
}

// Each side may supply any part of the expected type. But if there is one arrow for each of several
// lambdas, they pair off, since no lambda could take the intersection of the parameters.
static Types arrows_to_pair(Elaborator *elaborator, MergeOperands operands, const Type *expected) {
  VECTOR_EACH (MergeOperand, operand, operands)
    if (operand->value->kind != EXPRESSION_FUNCTION) return (Types){0};
  if (!expected_arrow(elaborator, expected).has_several_parameters) return (Types){0};
  Types arrows = type_parts(elaborator->types, expected)->arrows;
  return arrows.count == operands.count ? arrows : (Types){0};
}

Term *elaborate_merge(Elaborator *elaborator, const Expression *expression, Expected expected) {
  Types arrows = arrows_to_pair(elaborator, expression->operands, expected.type);
  Terms run = {0}; // the operands since the last biased merge
  Span span = expression->span;
  for (uint32_t i = 0; i < expression->operands.count; i++) {
    MergeOperand operand = expression->operands.items[i];
    Expected own = operand.kind == MERGE_SUBTRACT ? expecting(NULL) : expected;
    own.is_merged = true;
    if (arrows.count) own.type = arrows.items[i];
    Term *term = elaborate_part(elaborator, operand.value, own);
    if (operand.kind != MERGE_DISJOINT) {
      Term *left = merge_terms(elaborator, span, run, MERGING_OPERANDS);
      term =
          merge_biased(elaborator, span_join(span, operand.value->span), operand.kind, left, term);
      run.count = 0;
    }
    span = span_join(span, operand.value->span);
    VECTOR_PUSH(elaborator->arena, &run, term);
  }
  return merge_terms(elaborator, expression->span, run, MERGING_OPERANDS);
}

Term *elaborate_exclusion(Elaborator *elaborator, const Expression *expression) {
  Term *term = infer(elaborator, expression->left);
  const Type *removed = resolve_type(elaborator, expression->type);
  if (!term || !removed) return NULL;
  return cast_to_difference(elaborator, expression->span, term,
                            is_trait(term->type) ? term->type : NULL, removed);
}

// term \ label
static Term *remove_label(Elaborator *elaborator, Span span, Term *term, Name label) {
  TypeTable *types = elaborator->types;
  const Type *trait = as_trait(types, term->type);
  if (!type_field(types, trait ? trait->result : term->type, label.symbol)) {
    report_missing_label(elaborator, label, term, trait ? trait->result : term->type);
    return NULL;
  }
  return cast_to_difference(elaborator, span, term, trait,
                            type_record(types, label.symbol, types->bot));
}

Term *elaborate_removal(Elaborator *elaborator, const Expression *expression) {
  Term *term = infer(elaborator, expression->left);
  if (!term) return NULL;
  const Type *removed = type_to_remove(elaborator, term, expression->name);
  return removed ? cast_to_difference(elaborator, expression->span, term,
                                      as_trait(elaborator->types, term->type), removed)
                 : remove_label(elaborator, expression->span, term, expression->name);
}

// let r = record in r \ old , { new = r.old }, where the new field waits for its first use.
static Term *rename_field(Elaborator *elaborator, const Expression *renaming, Term *record) {
  Site at = site(elaborator, renaming->span);
  Variable *shared = variable_new(at, NULL, record->type);
  remember_value(elaborator, shared, record);
  Term *rest =
      remove_label(elaborator, at.span,
                   term_variable(site(elaborator, renaming->left->span), shared), renaming->name);
  if (!rest) return NULL;
  Term *moved =
      term_carried_field(site(elaborator, renaming->new_label->span), renaming->new_label->symbol,
                         term_project(at, term_variable(at, shared), renaming->name.symbol));
  Term *merged = merge_pair(elaborator, at.span, rest, moved, MERGING_RENAMED);
  return merged ? term_let(at, shared, record, merged) : NULL;
}

// The trait as it is run on a self that has the new label: `*self` is made for that, and the result
// is what the old trait gets in its place.
static Term *rename_self(Elaborator *elaborator, const Expression *renaming, const Type *input,
                         Variable **self) {
  Site at = site(elaborator, renaming->span);
  const Symbol *old_label = renaming->name.symbol;
  const Symbol *new_label = renaming->new_label->symbol;
  const Type *field = type_field(at.types, input, old_label);
  if (!field) {
    *self = variable_new(at, NULL, input);
    return term_variable(at, *self);
  }
  Map labels = {0};
  label_set_add(elaborator->arena, &labels, old_label);
  const Type *rest = without_labels(at.types, input, &labels);
  *self = variable_new(at, NULL,
                       type_of_merge(at.types, rest, type_record(at.types, new_label, field)));
  Term *value = term_cast(at, term_project(at, term_variable(at, *self), new_label), field);
  return merge_pair(elaborator, at.span, term_cast(at, term_variable(at, *self), rest),
                    term_record(at, old_label, value, true), MERGING_RENAMED);
}

// On a trait: let t = trait in trait [self] => (t ^ self [new <- old]) [old <- new]
Term *elaborate_renaming(Elaborator *elaborator, const Expression *expression) {
  Site at = site(elaborator, expression->span);
  Term *term = infer(elaborator, expression->left);
  if (!term) return NULL;
  const Type *trait = as_trait(at.types, term->type);
  if (!trait) return rename_field(elaborator, expression, term);
  Variable *original = variable_new(at, NULL, term->type);
  remember_value(elaborator, original, term);
  Variable *self = NULL;
  Term *old_self = rename_self(elaborator, expression, trait->parameter, &self);
  if (!old_self) return NULL;
  Term *body =
      rename_field(elaborator, expression, term_apply(at, term_variable(at, original), old_self));
  return body ? term_let(at, original, term, term_trait(at, self, body)) : NULL;
}
