// The constructors of core terms.
#include "core/term.h"

#include "core/parts.h"

static Term *make(Site at, Term term) {
  term.span = at.span;
  return arena_copy(at.types->arena, &term, sizeof term);
}

// The terms up to the first NULL.
static Terms operands_of(Site at, Term *first, Term *second, Term *third) {
  Term *items[] = {first, second, third};
  uint32_t count = 1 + (second != NULL) + (third != NULL);
  return (Terms){arena_copy(at.types->arena, items, sizeof items), count, count};
}

Variable *variable_new(Site at, const Symbol *name, const Type *type) {
  Variable variable = {.name = name, .type = type, .span = at.span};
  return arena_copy(at.types->arena, &variable, sizeof variable);
}

Term *term_integer(Site at, int64_t value) {
  return make(at, (Term){.kind = TERM_INTEGER, .type = at.types->integer, .integer = value});
}

Term *term_real(Site at, double value) {
  return make(at, (Term){.kind = TERM_REAL, .type = at.types->real, .real = value});
}

Term *term_string(Site at, const char *bytes, size_t length) {
  return make(at, (Term){.kind = TERM_STRING,
                         .type = at.types->string,
                         .string = {arena_string(at.types->arena, bytes, length), length}});
}

Term *term_boolean(Site at, bool value) {
  return make(at, (Term){.kind = TERM_BOOLEAN, .type = at.types->boolean, .boolean = value});
}

Term *term_unit(Site at) { return make(at, (Term){.kind = TERM_UNIT, .type = at.types->unit}); }

Term *term_top(Site at) { return make(at, (Term){.kind = TERM_TOP, .type = at.types->top}); }

Term *term_undefined(Site at) {
  return make(at, (Term){.kind = TERM_UNDEFINED, .type = at.types->bot});
}

Term *term_variable(Site at, Variable *variable) {
  return make(at, (Term){.kind = TERM_VARIABLE, .type = variable->type, .variable = variable});
}

Term *term_lambda(Site at, Variable *parameter, Term *body) {
  const Type *type = type_arrow(at.types, parameter->type, body->type);
  return make(at, (Term){.kind = TERM_LAMBDA, .type = type, .variable = parameter, .body = body});
}

Term *term_trait(Site at, Variable *self, Term *body) {
  const Type *type = type_trait(at.types, self->type, body->type);
  return make(at, (Term){.kind = TERM_LAMBDA, .type = type, .variable = self, .body = body});
}

static bool has_several_parameters(const Type *function, const Type *joined) {
  while (function->kind == TYPE_AND) function = function->left;
  return function->kind != TYPE_ARROW || function->parameter != joined;
}

Term *term_apply(Site at, Term *function, Term *argument) {
  const Type *arrow = type_as_arrow(at.types, function->type);
  // Each function takes the leftmost part that fits, even of an argument that has just their types.
  if (argument->type == arrow->parameter && has_several_parameters(function->type, argument->type))
    argument = term_cast(at, argument, type_and(at.types, argument->type, at.types->top));
  Terms operands = operands_of(at, function, term_cast(at, argument, arrow->parameter), NULL);
  return make(at, (Term){.kind = TERM_APPLY, .type = arrow->result, .operands = operands});
}

Term *term_type_lambda(Site at, const Type *variable, Term *body) {
  return make(at, (Term){.kind = TERM_TYPE_LAMBDA,
                         .type = type_forall(at.types, variable, body->type),
                         .type_variable = variable,
                         .body = body});
}

Term *term_type_apply(Site at, Term *function, const Type *argument) {
  const Type *forall = type_as_forall(at.types, function->type);
  return make(at, (Term){.kind = TERM_TYPE_APPLY,
                         .type = type_instantiate(at.types, forall, argument),
                         .type_argument = argument,
                         .body = function});
}

Term *term_record(Site at, const Symbol *label, Term *field, bool is_deferred) {
  return make(at, (Term){.kind = TERM_RECORD,
                         .is_deferred = is_deferred,
                         .type = type_record(at.types, label, field->type),
                         .label = label,
                         .body = field});
}

Term *term_carried_field(Site at, const Symbol *label, Term *part) {
  Term *record = term_record(at, label, part, true);
  record->is_carried = true;
  return record;
}

Term *term_project(Site at, Term *record, const Symbol *label) {
  const Type *type = type_field(at.types, record->type, label);
  return make(at, (Term){.kind = TERM_PROJECT, .type = type, .label = label, .body = record});
}

Term *term_merge_all(Site at, Terms operands) {
  if (operands.count < 2) return operands.count ? operands.items[0] : term_top(at);
  const Type *type = at.types->top;
  VECTOR_EACH (Term *, operand, operands) type = type_of_merge(at.types, type, (*operand)->type);
  return make(at, (Term){.kind = TERM_MERGE, .type = type, .operands = operands});
}

Term *term_merge(Site at, Term *left, Term *right) {
  return term_merge_all(at, operands_of(at, left, right, NULL));
}

Term *term_cast(Site at, Term *term, const Type *type) {
  if (term->type == type) return term;
  return make(at, (Term){.kind = TERM_CAST, .type = type, .body = term});
}

Term *term_let(Site at, Variable *variable, Term *value, Term *body) {
  return make(
      at, (Term){.kind = TERM_LET,
                 .type = body->type,
                 .variable = variable,
                 .operands = operands_of(at, term_cast(at, value, variable->type), body, NULL)});
}

Term *term_fix(Site at, Variable *variable, Term *body) {
  return make(at, (Term){.kind = TERM_FIX,
                         .type = variable->type,
                         .variable = variable,
                         .body = term_cast(at, body, variable->type)});
}

Term *term_if(Site at, Term *condition, Term *then, Term *otherwise, const Type *type) {
  Terms operands = operands_of(at, term_cast(at, condition, at.types->boolean),
                               term_cast(at, then, type), term_cast(at, otherwise, type));
  return make(at, (Term){.kind = TERM_IF, .type = type, .operands = operands});
}

Term *term_case(Site at, Variable *variable, Term *body, const Type *type) {
  return make(at, (Term){.kind = TERM_CASE,
                         .type = type,
                         .variable = variable,
                         .body = term_cast(at, body, type)});
}

Term *term_switch(Site at, Term *subject, Terms cases) {
  Terms operands = operands_of(at, subject, NULL, NULL);
  VECTOR_EACH (Term *, each, cases) VECTOR_PUSH(at.types->arena, &operands, *each);
  return make(at, (Term){.kind = TERM_SWITCH, .type = cases.items[0]->type, .operands = operands});
}

Term *term_array(Site at, Terms elements, const Type *element_type) {
  VECTOR_EACH (Term *, element, elements) *element = term_cast(at, *element, element_type);
  const Type *type = type_array(at.types, element_type);
  return make(at, (Term){.kind = TERM_ARRAY, .type = type, .operands = elements});
}

Term *term_fold(Site at, Term *term, const Type *fix) {
  Term *body = term_cast(at, term, type_unfold(at.types, fix));
  return make(at, (Term){.kind = TERM_FOLD, .type = fix, .body = body});
}

Term *term_unfold(Site at, Term *term, const Type *fix) {
  const Type *type = type_unfold(at.types, fix);
  return make(at, (Term){.kind = TERM_UNFOLD, .type = type, .body = term_cast(at, term, fix)});
}

static const Type *primitive_type(TypeTable *types, Primitive primitive, Terms operands) {
  const Type *first = operands.items[0]->type;
  switch (primitive) {
  case PRIMITIVE_ADD:
  case PRIMITIVE_SUBTRACT:
  case PRIMITIVE_MULTIPLY:
  case PRIMITIVE_DIVIDE:
  case PRIMITIVE_REMAINDER:
  case PRIMITIVE_NEGATE:
  case PRIMITIVE_SQUARE_ROOT:
  case PRIMITIVE_APPEND: break;
  case PRIMITIVE_EQUAL:
  case PRIMITIVE_NOT_EQUAL:
  case PRIMITIVE_LESS:
  case PRIMITIVE_LESS_EQUAL:
  case PRIMITIVE_GREATER:
  case PRIMITIVE_GREATER_EQUAL: return types->boolean;
  case PRIMITIVE_LENGTH: return types->integer;
  case PRIMITIVE_INDEX:
  case PRIMITIVE_READ: return first->element;
  case PRIMITIVE_TO_STRING: return types->string;
  case PRIMITIVE_NEW_REF: return type_ref(types, first);
  case PRIMITIVE_WRITE: return types->unit;
  case PRIMITIVE_SEQUENCE: return operands.items[1]->type;
  }
  return first;
}

Term *term_primitive(Site at, Primitive primitive, Term *first, Term *second) {
  Terms operands = operands_of(at, first, second, NULL);
  return make(at, (Term){.kind = TERM_PRIMITIVE,
                         .type = primitive_type(at.types, primitive, operands),
                         .primitive = primitive,
                         .operands = operands});
}

Term *term_foreign(Site at, const Foreign *foreign, Terms operands, const Type *result) {
  return make(
      at, (Term){.kind = TERM_FOREIGN, .type = result, .foreign = foreign, .operands = operands});
}
