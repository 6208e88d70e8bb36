// Roles in words.
#include "frontend/explain/role.h"

const char *callee_name(Elaborator *elaborator, const Expression *head) {

  if (head->kind == EXPRESSION_CONSTRUCTOR || head->kind == EXPRESSION_VARIABLE)
    return format_text(elaborator->arena, "`%s`", head->name.symbol->text);
  return quote_span(elaborator->session, head->span, "this function");
}

static const char *describe_body(Elaborator *elaborator, const Definition *definition) {
  if (!definition->name.symbol) return "this value";
  return format_text(elaborator->arena, "%s`%s`",
                     definition->function.parameters.count ? "the result of " : "",
                     definition->name.symbol->text);
}

const char *role_in_words(Elaborator *elaborator, Role role) {
  switch (role.kind) {
  case ROLE_ANNOTATED: return "the annotated value";
  case ROLE_FIX_BODY: return "the body of `fix`";
  case ROLE_CONDITION: return "the condition";
  case ROLE_GUARD: return "the guard";
  case ROLE_AND_OPERAND: return "this operand of `&&`";
  case ROLE_OR_OPERAND: return "this operand of `||`";
  case ROLE_FOLDED: return "the operand of `fold`";
  case ROLE_UNFOLDED: return "the operand of `unfold`";
  case ROLE_FORWARDED: return "the self that the trait is forwarded to";
  case ROLE_UPDATED: return "the updated record";
  case ROLE_ASSIGNED: return "the assigned value";
  case ROLE_INDEX: return "the index";
  case ROLE_BRANCH: return "this branch";
  case ROLE_CASE: return "this case";
  case ROLE_ELEMENT: return "this element";
  case ROLE_ARRAY: return "this array";
  case ROLE_BODY: return describe_body(elaborator, role.definition);
  case ROLE_NEW_FIELD: return format_text(elaborator->arena, "the new `%s`", role.label->text);
  case ROLE_ARGUMENT: break;
  }
  if (role.callee->is_generated) return "this part of the document";
  return format_text(elaborator->arena, "the argument of %s", callee_name(elaborator, role.callee));
}
