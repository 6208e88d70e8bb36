// Syntax to syntax. The header has the equations.
#include "frontend/dialects/classic_desugar.h"

#include <string.h>

#include "frontend/syntax/lexer.h"

#define TYPE(KIND, ...)                                                                            \
  SYNTAX_NEW(session->arena, TypeSyntax, .kind = SYNTAX_##KIND, .span = __VA_ARGS__)
#define EXPRESSION(KIND, ...)                                                                      \
  SYNTAX_NEW(session->arena, Expression, .kind = EXPRESSION_##KIND, .span = __VA_ARGS__)

TypeSyntax *classic_instance(Session *session, Span span, TypeSyntax *alias, TypeList arguments) {
  VECTOR_EACH (TypeSyntax *, argument, arguments)
    alias = TYPE(APPLY, span, .left = alias, .right = *argument);
  return alias;
}

TypeSyntax *classic_trait_type(Session *session, Span span, TypeList parts) {
  bool has_input = parts.count > 1;
  TypeSyntax *type = has_input ? parts.items[0] : TYPE(BASE, span, .base = session->types->top);
  for (uint32_t i = has_input; i < parts.count; i++)
    type = TYPE(TRAIT, span, .input = type, .right = parts.items[i]);
  return type;
}

// Fields and definitions

static bool has_whole_type(const Function *function) {
  VECTOR_EACH (Parameter *, parameter, function->parameters)
    if ((*parameter)->kind == PARAMETER_TERM && !(*parameter)->type) return false;
  return function->result != NULL;
}

FieldSyntax *classic_field(Session *session, FieldSyntax *field) {
  Function *function = &field->function;
  if (!function->result) return field;
  Expression *body = function->body;
  if (!has_whole_type(function)) {
    function->body = EXPRESSION(ANNOTATION, body->span, .left = body, .type = function->result);
    function->result = NULL;
    return field;
  }
  Span span = span_join(field->label.span, body->span);
  const Definition *definition =
      SYNTAX_NEW(session->arena, Definition, field->label, *function, .sees_itself = true);
  Expression *itself = EXPRESSION(VARIABLE, span, .name = field->label);
  *function = (Function){.body = EXPRESSION(LET, span, .definition = definition, .right = itself)};
  return field;
}

FieldSyntax *classic_pattern(Session *session, Span start, Name constructor, Parameters arguments,
                             SelfClause self, FieldSyntax *method) {
  Span heading = span_join(start, method->label.span);
  Span span = span_join(start, method->function.body->span);
  Expression *body = EXPRESSION(RECORD, span);
  VECTOR_PUSH(session->arena, &body->fields, classic_field(session, method));
  if (self.name.symbol || name_is_upper_case(constructor.symbol))
    body = EXPRESSION(TRAIT, span,
                      .trait = SYNTAX_NEW(session->arena, TraitSyntax, .self = self, .body = body,
                                          .heading = heading));
  return SYNTAX_NEW(session->arena, FieldSyntax, .kind = FIELD_PLAIN, .span = heading,
                    .label = constructor, .function = {.parameters = arguments, .body = body});
}

Item classic_definition(Session *session, Span span, const FieldSyntax *field) {
  return (Item){ITEM_DEFINITION, .span = span, .name = field->label,
                .definition = SYNTAX_NEW(session->arena, Definition, field->label, field->function,
                                         .sees_itself = field->function.result != NULL)};
}

// Expressions

Expression *classic_annotation(Session *session, Span span, Expression *value, TypeSyntax *type) {
  if (value->kind == EXPRESSION_TRAIT && !value->is_grouped)
    type = TYPE(TRAIT, type->span, .input = value->trait->self.type, .right = type);
  return EXPRESSION(ANNOTATION, span, .left = value, .type = type);
}

Expression *classic_projection(Session *session, Span span, Expression *record, Name label) {
  if (strcmp(label.symbol->text, "toString") == 0) return EXPRESSION(SHOW, span, .left = record);
  if (strcmp(label.symbol->text, "sqrt") == 0)
    return classic_call(session, span, label.span, "sqrt", NULL, 1, &record);
  return EXPRESSION(PROJECT, span, .left = record, .name = label);
}

Expression *classic_call(Session *session, Span span, Span keyword, const char *function,
                         TypeSyntax *type, int count, Expression *const *values) {
  Name name = {symbol_named(&session->symbols, function), keyword};
  Expression *call = EXPRESSION(APPLY, span, .left = EXPRESSION(BUILTIN, keyword, .name = name));
  if (type) VECTOR_PUSH(session->arena, &call->arguments, (Argument){.type = type});
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(session->arena, &call->arguments, (Argument){.value = values[i]});
  return call;
}
