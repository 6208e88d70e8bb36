// A term counts as effectful here if it holds an assignment, an effectful C call, or the name of a
// function that does. That is cruder than core/effects.h, but it is known definition by definition,
// and it leaves out reading and making cells, which nobody misses when they do not happen.
#include "frontend/explain/warning.h"

#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/explain/show_type.h"

static bool can_hold_code(const Type *type) {
  if (type->kind == TYPE_ARRAY || type->kind == TYPE_REF) return can_hold_code(type->element);
  return type->size > 1;
}

static void remember(Elaborator *elaborator, const Variable *variable, bool is_effectful) {
  if (is_effectful && can_hold_code(variable->type))
    *map_place(elaborator->arena, &elaborator->effectful, MAP_KEY(variable)) = elaborator;
}

static void warn(Elaborator *elaborator, Span span, const Type *result) {
  while (result->kind == TYPE_ARROW) result = result->result;
  report_warning(elaborator->session, span,
                 "this function has effects, but it never runs, because its result type is %s",
                 quote_type(elaborator, result));
  report_note(elaborator->session,
              "a call whose result type is top-like is skipped, and `{}` is `Top`");
  report_help(elaborator->session, "give it the result type `()`");
}

// The top-like result that a cast gives to a function, or to one in a field; otherwise NULL.
static const Type *silenced_result(TypeTable *types, const Type *from, const Type *to) {
  if (to->kind == TYPE_ARROW && !to->is_trait) {
    const Type *arrow = type_as_arrow(types, from);
    return arrow && type_is_top_like(types, to) && !type_is_top_like(types, arrow) ? to->result
                                                                                   : NULL;
  }
  if (to->kind == TYPE_AND) {
    const Type *result = silenced_result(types, from, to->right);
    return result ? result : silenced_result(types, from, to->left);
  }
  const Type *field = to->kind == TYPE_RECORD ? type_field(types, from, to->name) : NULL;
  return field ? silenced_result(types, field, to->field) : NULL;
}

static bool scan(Elaborator *elaborator, const Term *term) {
  if (term->kind == TERM_VARIABLE) return map_get(&elaborator->effectful, MAP_KEY(term->variable));
  bool is_effectful = (term->kind == TERM_PRIMITIVE && term->primitive == PRIMITIVE_WRITE) ||
                      (term->kind == TERM_FOREIGN && term->foreign->has_effect);
  VECTOR_EACH (Term *, operand, term->operands) {
    is_effectful |= scan(elaborator, *operand);
    if (term->kind == TERM_LET && operand == term->operands.items)
      remember(elaborator, term->variable, is_effectful);
  }
  if (term->body) is_effectful |= scan(elaborator, term->body);
  if (!is_effectful) return false;
  const Type *result = NULL;
  if (term->kind == TERM_CAST && term->body)
    result = silenced_result(elaborator->types, term->body->type, term->type);
  else if (term->kind == TERM_LAMBDA && !term->type->is_trait &&
           type_is_top_like(elaborator->types, term->type))
    result = term->type->result;
  if (result) warn(elaborator, term->span, result);
  return !result;
}

void warn_of_silenced_effects(Elaborator *elaborator, const Variable *variable, const Term *value) {
  bool is_effectful = scan(elaborator, value);
  if (variable) remember(elaborator, variable, is_effectful);
}
