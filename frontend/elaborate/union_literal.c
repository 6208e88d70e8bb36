// An expected union passes into a record or an array literal through the one member that the
// literal can fit. That is judged on its syntax, since the member decides how its parts are
// elaborated.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/derive/members.h"
#include "frontend/elaborate/call.h"
#include "frontend/elaborate/forms.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"

// How far the shape of a literal goes: down, and along an array.
enum { DEEPEST_SHAPE = 3, WIDEST_SHAPE = 8 };

static const Type *shape_of(Elaborator *elaborator, const Expression *expression, int depth);

static const Type *record_shape(Elaborator *elaborator, FieldList fields, int depth) {
  TypeTable *types = elaborator->types;
  const Type *shape = types->top;
  VECTOR_EACH (FieldSyntax *, each, fields) {
    const FieldSyntax *field = *each;
    if (field->kind != FIELD_PLAIN) return elaborator->hole;
    const Type *value = field->function.parameters.count
                            ? elaborator->hole
                            : shape_of(elaborator, field->function.body, depth - 1);
    shape = type_of_merge(types, shape, type_record(types, field->label.symbol, value));
  }
  return shape;
}

static const Type *array_shape(Elaborator *elaborator, Expressions elements, int depth) {
  TypeTable *types = elaborator->types;
  const Type *element = types->bot;
  for (uint32_t i = 0; i < elements.count && i < WIDEST_SHAPE; i++)
    element = type_or(types, element, shape_of(elaborator, elements.items[i], depth - 1));
  return type_array(types, element);
}

// The type of an expression as far as it shows, with holes for the rest.
static const Type *shape_of(Elaborator *elaborator, const Expression *expression, int depth) {
  ExpressionKind kind = expression->kind;
  if (depth == 0) return elaborator->hole;
  if (kind <= EXPRESSION_UNIT)
    return literal_term(site(elaborator, expression->span), expression)->type;
  if (kind == EXPRESSION_RECORD) return record_shape(elaborator, expression->fields, depth);
  if (kind == EXPRESSION_ARRAY) return array_shape(elaborator, expression->elements, depth);
  const Binding *binding = kind == EXPRESSION_VARIABLE
                               ? look_up_term(elaborator, expression->name.symbol).binding
                               : NULL;
  if (!binding) return elaborator->hole;
  const Type *type = binding->variable->type;
  return binding->kind == BINDING_FIELD
             ? type_field(elaborator->types, type, expression->name.symbol)
             : type;
}

static void add_fitting(Elaborator *elaborator, Types *fitting, const Type *shape,
                        const Type *type) {
  if (type->kind == TYPE_FIX && is_guarded(type)) {
    add_fitting(elaborator, fitting, shape, type_unfold(elaborator->types, type));
  } else if (type->kind == TYPE_OR) {
    add_fitting(elaborator, fitting, shape, type->left);
    add_fitting(elaborator, fitting, shape, type->right);
  } else if (may_fit(elaborator, shape, type)) {
    VECTOR_PUSH(elaborator->arena, fitting, type);
  }
}

const Type *sole_fitting_member(Elaborator *elaborator, const Type *shape, const Type *type) {
  Types fitting = {0};
  add_fitting(elaborator, &fitting, shape, type);
  return fitting.count == 1 ? fitting.items[0] : NULL;
}

// The union stays beside the member, for the labels that the member does not have.
const Type *expected_of_literal(Elaborator *elaborator, const Expression *literal,
                                Expected expected) {
  const Type *type = expected.type;
  while (type && type->kind == TYPE_FIX && is_guarded(type))
    type = type_unfold(elaborator->types, type);
  if (!type || type->kind != TYPE_OR || expected.is_merged) return expected.type;
  Types fitting = {&type, 1, 1};
  for (int depth = 1; depth <= DEEPEST_SHAPE && (depth == 1 || fitting.count > 1); depth++) {
    const Type *shape = shape_of(elaborator, literal, depth);
    Types candidates = fitting;
    fitting = (Types){0};
    VECTOR_EACH (const Type *, candidate, candidates)
      add_fitting(elaborator, &fitting, shape, *candidate);
  }
  return fitting.count == 1 ? type_and(elaborator->types, fitting.items[0], expected.type)
                            : expected.type;
}
