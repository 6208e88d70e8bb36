// Record literals, update and projection.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/derive/members.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/older.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/mismatch.h"
#include "frontend/explain/origin.h"
#include "frontend/explain/unknown_name.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"
#include "frontend/names/observer.h"

// A field with parameters that the expected type lacks is most likely misspelt.
static Term *elaborate_value(Elaborator *elaborator, const FieldSyntax *field, const Type *record) {
  announce(elaborator, (LookUp){LOOK_UP_LABEL, field->label, .record = record});
  const Type *expected = expected_field(elaborator, record, field->label.symbol);
  if (!expected) expected = borrowed_type(elaborator, field->label, &field->function);
  ReportMark mark = report_mark(elaborator->session);
  Term *value = elaborate_function(elaborator, span_join(field->span, field->function.body->span),
                                   &field->function, expected);
  // Where labels are expected, a name that stands alone is first of all one of those.
  if (field->is_short && is_known(elaborator, record))
    announce(elaborator, (LookUp){LOOK_UP_LABEL, field->label, .record = record});
  if (!value && !expected && field->function.parameters.count)
    blame_label(elaborator, mark, field->label, field->function.parameters, record);
  if (value && !field->is_short)
    report_occurrence(elaborator->session, (Occurrence){OCCURRENCE_LABEL, field->label.symbol,
                                                        field->span, field->span, value->type});
  return value;
}

Term *elaborate_field(Elaborator *elaborator, const FieldSyntax *field, Expected expected) {
  if (field->is_override && expected.trait) {
    label_set_add(elaborator->arena, &expected.trait->overridden, field->label.symbol);
    VECTOR_PUSH(elaborator->arena, &expected.trait->overrides, field->label.symbol);
  }
  Term *value = elaborate_value(elaborator, field, expected.type);
  if (!value) return NULL;
  return term_record(site(elaborator, field->span), field->label.symbol, value,
                     expected.trait && !expected.is_eager);
}

// { a = x; !b = y; c = z }  =  let a = x in let b = y in (switch b case Top => { a; b; c = z })
// The fields before a strict one move out with it, so that their effects keep their order.
static Term *hoist_strict(Elaborator *elaborator, FieldList syntax, Terms fields, Term *record) {
  bool is_before_strict = false;
  for (uint32_t i = fields.count; record && i > 0; i--) {
    Term *field = fields.items[i - 1];
    bool is_strict = syntax.items[i - 1]->is_strict;
    is_before_strict |= is_strict;
    if (!is_strict && (!is_before_strict || !field || field->is_deferred)) continue;
    Site at = site(elaborator, record->span);
    Term *value = field->body;
    Variable *variable = variable_new(site(elaborator, field->span), field->label, value->type);
    remember_value(elaborator, variable, value);
    field->body = term_variable(site(elaborator, value->span), variable);
    if (is_strict) record = evaluate_before(at, term_variable(at, variable), record);
    record = term_let(at, variable, value, record);
  }
  return record;
}

// Default patterns fill in what the other fields leave, so they are expanded after those.
Term *elaborate_record(Elaborator *elaborator, const Expression *expression, Expected expected) {
  Enclosing enclosing = {.fields = expression->fields, .outer = elaborator->enclosing};
  elaborator->enclosing = &enclosing;
  uint32_t count = expression->fields.count;
  Terms stated = {ARENA_ARRAY(elaborator->arena, Term *, count), count, count};
  for (uint32_t i = 0; i < count; i++) {
    const FieldSyntax *field = expression->fields.items[i];
    if (field->kind == FIELD_PLAIN) stated.items[i] = elaborate_field(elaborator, field, expected);
    if (field->kind == FIELD_PATTERN)
      stated.items[i] = elaborate_pattern(elaborator, field, expected);
  }
  Terms fields = {0};
  for (uint32_t i = 0; i < count; i++) {
    const FieldSyntax *field = expression->fields.items[i];
    if (field->kind == FIELD_DEFAULT)
      elaborate_default_pattern(elaborator, expression, field, expected, stated, &fields);
    else
      VECTOR_PUSH(elaborator->arena, &fields, stated.items[i]);
  }
  elaborator->enclosing = enclosing.outer;
  Term *record = merge_terms(elaborator, expression->span, fields, MERGING_FIELDS);
  if (record && record->kind == TERM_RECORD) widen_field_span(elaborator, record, expression->span);
  return hoist_strict(elaborator, expression->fields, stated, record);
}

static Term *elaborate_new_field(Elaborator *elaborator, const Term *record,
                                 const FieldSyntax *field) {
  const Symbol *label = field->label.symbol;
  const Type *old = record ? type_field(elaborator->types, record->type, label) : NULL;
  if (record && !old) report_missing_label(elaborator, field->label, record, record->type);
  Term *value = elaborate_value(elaborator, field, old ? record->type : elaborator->broken);
  if (record) announce(elaborator, (LookUp){LOOK_UP_LABEL, field->label, .record = record->type});
  if (!old || !value) return NULL;
  if (!type_is_subtype(elaborator->types, old, value->type))
    value = coerce(elaborator, value, old, (Role){ROLE_NEW_FIELD, .label = label});
  return value ? term_record(site(elaborator, field->span), label, value, false) : NULL;
}

// { r with fields }  =  ((r \- { fields }) , { fields }) : the type of r
Term *elaborate_update(Elaborator *elaborator, const Expression *expression) {
  Site at = site(elaborator, expression->span);
  Term *record = infer(elaborator, expression->left);
  Terms fields = {0};
  VECTOR_EACH (FieldSyntax *, field, expression->fields) {
    Term *term = elaborate_new_field(elaborator, record, *field);
    VECTOR_PUSH(elaborator->arena, &fields, term);
  }
  Term *changes = merge_terms(elaborator, expression->span, fields, MERGING_FIELDS);
  changes = hoist_strict(elaborator, expression->fields, fields, changes);
  if (!changes) return NULL;
  const Type *rest = subtract_type(elaborator, expression->span, record->type, changes->type);
  if (!rest) return NULL;
  return coerce(elaborator, term_merge(at, term_cast(at, record, rest), changes), record->type,
                role(ROLE_UPDATED));
}

// `array.length`, where `array` is an open standard library and nothing else.
static const Library *qualifier(Elaborator *elaborator, const Expression *expression) {
  if (expression->kind != EXPRESSION_VARIABLE) return NULL;
  VECTOR_EACH (Library *, library, elaborator->scope.top_level->standard) {
    if ((*library)->name != expression->name.symbol) continue;
    Meaning meaning = look_up_term(elaborator, expression->name.symbol);
    if (meaning.record || meaning.is_broken) return NULL;
    // The library `map` and the function `map` can be told apart, as a function has no fields.
    const Binding *binding = meaning.binding;
    bool is_standard = binding && binding->library && binding->library->is_standard;
    return !binding || (is_standard && !visible_labels(elaborator, binding->variable->type).count)
               ? *library
               : NULL;
  }
  return NULL;
}

Term *elaborate_projection(Elaborator *elaborator, const Expression *expression) {
  const Library *library = qualifier(elaborator, expression->left);
  if (library) return elaborate_qualified(elaborator, expression, library);
  Term *record = infer(elaborator, expression->left);
  if (!record) return NULL;
  announce(elaborator, (LookUp){LOOK_UP_LABEL, expression->name, .record = record->type});
  if (!has_label(elaborator, record->type, expression->name.symbol)) {
    report_missing_label(elaborator, expression->name, record, record->type);
    return NULL;
  }
  Term *field = project(elaborator, expression->span, record, expression->name.symbol);
  note_label_use(elaborator, expression->name, record, field->type);
  return field;
}
