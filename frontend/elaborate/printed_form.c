// How the older dialects print. The text is computed by an ordinary term that follows the value's
// type, so neither the evaluator nor the back end knows that there is more than one way.
#include "core/parts.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/older.h"
#include "frontend/explain/failures.h"

#include <string.h>

static Term *literal(Site at, const char *text) { return term_string(at, text, strlen(text)); }

static Term *call(Elaborator *elaborator, const char *builtin, Term *argument) {
  return term_apply(site(elaborator, argument->span),
                    use_builtin(elaborator, argument->span, builtin), argument);
}

// SEDEL and the original CP print a value of their target language, which has no labels or types.

Term *classic_text(Elaborator *elaborator, Term *value) {
  Site at = site(elaborator, value->span);
  const Type *type = value->type;
  bool is_sedel = elaborator->session->dialect->kind == DIALECT_SEDEL;
  switch (type->kind) {
  case TYPE_DOUBLE:
    return call(elaborator, is_sedel ? "showHaskellDouble" : "showWholeOrHaskellDouble", value);
  case TYPE_STRING: return call(elaborator, "showHaskellString", value);
  case TYPE_INT:
  case TYPE_BOOL: return term_primitive(at, PRIMITIVE_TO_STRING, value, NULL);
  case TYPE_RECORD: return classic_text(elaborator, term_project(at, value, type->name));
  case TYPE_FORALL: return classic_text(elaborator, term_type_apply(at, value, at.types->top));
  case TYPE_VARIABLE: return term_apply(at, term_variable(at, printer_of(elaborator, type)), value);
  case TYPE_BOT: return term_cast(at, value, at.types->string);
  case TYPE_TOP:
  case TYPE_UNIT: return literal(at, "()");
  case TYPE_AND: return literal(at, "<Pair>");
  case TYPE_ARROW: return literal(at, "<Lambda>");
  case TYPE_ARRAY: return literal(at, "<List>");
  case TYPE_OR:
  case TYPE_REF:
  case TYPE_FIX:
  case TYPE_BOUND: break; // neither dialect had these types
  }
  return literal(at, "<value>");
}

Term *elaborate_show(Elaborator *elaborator, const Expression *expression) {
  Term *value = infer(elaborator, expression->left);
  if (!value) return NULL;
  const Type *shown = value->type;
  while (shown->kind == TYPE_RECORD || shown->kind == TYPE_FORALL) shown = shown->right;
  if (shown->kind == TYPE_VARIABLE && !can_pass_printers(elaborator)) {
    explain_foreign_prompt(elaborator, expression->span);
    return NULL;
  }
  Term *text = classic_text(elaborator, value);
  text->span = expression->span;
  return text;
}

// The CP of 2022 prints as today's does, but for the value of Top.

static bool shows_top(const Type *type) {
  if (type->kind == TYPE_AND || type->kind == TYPE_OR)
    return shows_top(type->left) || shows_top(type->right);
  if (type->kind == TYPE_RECORD || type->kind == TYPE_ARRAY) return shows_top(type->right);
  return type->kind == TYPE_TOP;
}

static Term *join(Site at, Term *left, Term *right) {
  return term_primitive(at, PRIMITIVE_APPEND, left, right);
}

static Term *enclose(Site at, const char *before, Term *text, const char *after) {
  return join(at, join(at, literal(at, before), text), literal(at, after));
}

static Term *text_2022(Elaborator *elaborator, Term *value);

// let whole = value in "(" ++ its left ++ " , " ++ its right ++ ")"
static Term *merge_text(Elaborator *elaborator, Site at, Term *value) {
  Variable *whole = variable_new(at, NULL, value->type);
  Term *left = text_2022(elaborator, term_cast(at, term_variable(at, whole), value->type->left));
  Term *right = text_2022(elaborator, term_cast(at, term_variable(at, whole), value->type->right));
  return term_let(at, whole, value,
                  join(at, enclose(at, "(", left, " , "), join(at, right, literal(at, ")"))));
}

static Term *array_text(Elaborator *elaborator, Site at, Term *value) {
  Variable *element = variable_new(at, NULL, value->type->element);
  Term *show = term_lambda(at, element, text_2022(elaborator, term_variable(at, element)));
  Term *function =
      term_type_apply(at, use_builtin(elaborator, at.span, "showArray"), element->type);
  return term_apply(at, term_apply(at, function, show), value);
}

static Term *union_text(Elaborator *elaborator, Site at, Term *value) {
  Terms cases = {0};
  Types members = type_members(at.types, value->type);
  VECTOR_EACH (const Type *, type, members) {
    Variable *member = variable_new(at, NULL, *type);
    Term *text = text_2022(elaborator, term_variable(at, member));
    VECTOR_PUSH(elaborator->arena, &cases, term_case(at, member, text, at.types->string));
  }
  return term_switch(at, value, cases);
}

static Term *text_2022(Elaborator *elaborator, Term *value) {
  Site at = site(elaborator, value->span);
  const Type *type = value->type;
  switch (type->kind) {
  case TYPE_INT:
  case TYPE_DOUBLE:
  case TYPE_BOOL: return term_primitive(at, PRIMITIVE_TO_STRING, value, NULL);
  case TYPE_STRING: return call(elaborator, "showString", value);
  case TYPE_AND: return merge_text(elaborator, at, value);
  case TYPE_OR: return union_text(elaborator, at, value);
  case TYPE_ARRAY: return array_text(elaborator, at, value);
  case TYPE_RECORD:
    return enclose(at, format_text(elaborator->arena, "{ %s = ", type->name->text),
                   text_2022(elaborator, term_project(at, value, type->name)), " }");
  case TYPE_BOT: return term_cast(at, value, at.types->string);
  case TYPE_ARROW:
  case TYPE_FORALL: return literal(at, "<function>");
  case TYPE_REF: return literal(at, "<ref>");
  case TYPE_FIX: return literal(at, "<object>");
  case TYPE_TOP:
  case TYPE_UNIT:
  case TYPE_VARIABLE:
  case TYPE_BOUND: break;
  }
  return literal(at, "()");
}

// let value = result in printLine (its text). The `let` keeps the effects of what is not shown.
Term *print_as_dialect(Elaborator *elaborator, Term *result) {
  const Dialect *dialect = elaborator->session->dialect;
  bool is_raw = elaborator->session->options.prints_raw && result->type->kind == TYPE_STRING;
  bool differs =
      is_classic(dialect) ? !is_raw : dialect->kind == DIALECT_CP2022 && shows_top(result->type);
  if (!differs) return result;
  Site at = site(elaborator, result->span);
  Variable *variable = variable_new(at, NULL, result->type);
  Term *value = term_variable(at, variable);
  Term *text = is_classic(dialect) ? classic_text(elaborator, value) : text_2022(elaborator, value);
  return term_let(at, variable, result, call(elaborator, "printLine", text));
}
