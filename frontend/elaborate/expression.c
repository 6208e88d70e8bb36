// The dispatch over expressions, and the forms that bind or choose: `let`, `open`, `fix`, `if`,
// annotations, arrays, and explicit folding.
#include "core/subtype.h"
#include "frontend/derive/members.h"
#include "frontend/derive/recursion.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/elaborate/fold.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/older.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/conflict.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/mismatch.h"
#include "frontend/names/expected.h"
#include "frontend/warn/warnings.h"

static Term *elaborate_as(Elaborator *elaborator, const Expression *expression, Expected expected,
                          bool is_part) {
  bool was_part = elaborator->expects_only_part;
  elaborator->expects_only_part = is_part;
  Term *term = elaborate(elaborator, expression, expected);
  elaborator->expects_only_part = was_part;
  return term;
}

static Term *elaborate_annotation(Elaborator *elaborator, const Expression *expression,
                                  Expected expected) {
  const Type *type = resolve_type(elaborator, expression->type);
  expected.type = type ? type : elaborator->broken;
  expected.is_merged = false;
  Term *term = elaborate_as(elaborator, expression->left, expected, false);
  return coerce(elaborator, term, type, role(ROLE_ANNOTATED));
}

static Term *elaborate_let(Elaborator *elaborator, const Expression *expression,
                           Expected expected) {
  Defined defined = elaborate_definition(elaborator, expression->definition);
  ScopeMark mark = scope_mark(elaborator);
  Variable *variable = bind_variable(elaborator, expression->definition->name, defined.type);
  remember_value(elaborator, variable, defined.value);
  Term *body = elaborate(elaborator, expression->right, expected);
  scope_leave(elaborator, mark);
  if (!defined.value || !body) return NULL;
  Site at = site(elaborator, expression->span);
  if (expression->definition->is_strict)
    body = evaluate_before(at, term_variable(at, variable), body);
  return term_let(at, variable, defined.value, body);
}

static Term *elaborate_group(Elaborator *elaborator, const Expression *expression,
                             Expected expected) {
  Definitions definitions = expression->definitions;
  Types declared = {0};
  for (uint32_t i = 0; i < definitions.count; i++) {
    const Type *type = declared_type(elaborator, &definitions.items[i]);
    VECTOR_PUSH(elaborator->arena, &declared, type);
  }
  ScopeMark mark = scope_mark(elaborator);
  Lets lets = {0};
  Map names = {0};
  bool is_sound = true;
  for (uint32_t i = 0; i < definitions.count; i++) {
    Name name = definitions.items[i].name;
    void **first = map_place(elaborator->arena, &names, MAP_KEY(name.symbol));
    if (*first) explain_redefinition(elaborator, name, *(Name *)*first);
    is_sound &= !*first && declared.items[i];
    *first = &definitions.items[i].name;
    VECTOR_PUSH(elaborator->arena, &lets,
                (Let){bind_variable(elaborator, name, declared.items[i]), NULL});
  }
  for (uint32_t i = 0; i < definitions.count; i++) {
    lets.items[i].value = elaborate_declared(elaborator, &definitions.items[i], declared.items[i]);
    is_sound &= lets.items[i].value != NULL;
  }
  Term *body = elaborate(elaborator, expression->right, expected);
  scope_leave(elaborator, mark);
  if (!is_sound || !body) return NULL;
  body = wrap_in_lets(elaborator, order_definitions(elaborator, lets), body);
  body->span = expression->span;
  return body;
}

static Term *elaborate_open(Elaborator *elaborator, const Expression *expression,
                            Expected expected) {
  Site at = site(elaborator, expression->span);
  Term *record = infer(elaborator, expression->left);
  Variable *variable =
      record ? variable_new(site(elaborator, expression->left->span), NULL, record->type) : NULL;
  remember_value(elaborator, variable, record);
  ScopeMark mark = scope_mark(elaborator);
  scope_open_record(elaborator, variable);
  Term *body = elaborate(elaborator, expression->right, expected);
  scope_leave(elaborator, mark);
  return record && body ? term_let(at, variable, record, body) : NULL;
}

// fix x : T. e  =  fix whole. let x = (whole : T) in e, since the whole keeps the type of e.
static Term *elaborate_fix(Elaborator *elaborator, const Expression *expression) {
  Site at = site(elaborator, expression->span);
  const Type *type = resolve_type(elaborator, expression->type);
  ScopeMark mark = scope_mark(elaborator);
  Variable *variable = bind_variable(elaborator, expression->name, type);
  Term *body = elaborate_whole(elaborator, expression->left, type ? type : elaborator->broken);
  scope_leave(elaborator, mark);
  if (!type || !body) return NULL;
  body = fold_towards(elaborator, body, type);
  if (body->type == type) return term_fix(at, variable, body);
  if (!type_is_subtype(elaborator->types, body->type, type)) {
    explain_mismatch(elaborator, body, type, role(ROLE_FIX_BODY));
    return NULL;
  }
  Variable *whole = variable_new(at, NULL, body->type);
  return term_fix(at, whole, term_let(at, variable, term_variable(at, whole), body));
}

static Term *elaborate_if(Elaborator *elaborator, const Expression *expression, Expected expected) {
  Term *condition =
      check(elaborator, expression->condition, elaborator->types->boolean, role(ROLE_CONDITION));
  Term *branches[2];
  branches[0] = elaborate(elaborator, expression->left, expected);
  branches[1] = elaborate(elaborator, expression->right, expected);
  warn_of_swallowed_sequence(elaborator, expression->right, "the `else` branch");
  const Type *type =
      join_branches(elaborator, (Terms){branches, 2, 2}, expected.type, role(ROLE_BRANCH));
  if (!condition || !type) return NULL;
  return term_if(site(elaborator, expression->span), condition, branches[0], branches[1], type);
}

// a && b  =  if a then b else false, and a || b  =  if a then true else b
static Term *elaborate_logic(Elaborator *elaborator, const Expression *expression) {
  Site at = site(elaborator, expression->span);
  const Type *boolean = elaborator->types->boolean;
  bool is_or = expression->kind == EXPRESSION_OR;
  Role operand = role(is_or ? ROLE_OR_OPERAND : ROLE_AND_OPERAND);
  Term *left = check(elaborator, expression->left, boolean, operand);
  Term *right = check(elaborator, expression->right, boolean, operand);
  if (!left || !right) return NULL;
  Term *decided = term_boolean(at, is_or);
  return term_if(at, left, is_or ? decided : right, is_or ? right : decided, boolean);
}

static Term *elaborate_array(Elaborator *elaborator, const Expression *expression,
                             const Type *expected) {
  const Type *wanted = expected_element(elaborator, expected);
  Terms elements = {0};
  VECTOR_EACH (Expression *, element, expression->elements) {
    ReportMark mark = report_mark(elaborator->session);
    Term *term = elaborate(elaborator, *element, expecting(wanted));
    if ((*element)->kind == EXPRESSION_MERGE) blame_commas(elaborator, mark, *element, true);
    if (expression->elements.count == 1) warn_of_merged_element(elaborator, *element, term, wanted);
    VECTOR_PUSH(elaborator->arena, &elements, fold_towards(elaborator, term, wanted));
  }
  const Type *type = elements.count
                         ? join_branches(elaborator, elements, wanted, role(ROLE_ELEMENT))
                         : elaborator->types->bot;
  return type ? term_array(site(elaborator, expression->span), elements, type) : NULL;
}

static Term *elaborate_folding(Elaborator *elaborator, const Expression *expression) {
  bool folds = expression->kind == EXPRESSION_FOLD;
  const Type *fix = resolve_type(elaborator, expression->type);
  if (fix && fix->kind != TYPE_FIX) {
    explain_not_recursive(elaborator, expression, fix);
    fix = NULL;
  }
  Term *operand =
      check(elaborator, expression->left, fix && folds ? type_unfold(elaborator->types, fix) : fix,
            role(folds ? ROLE_FOLDED : ROLE_UNFOLDED));
  if (!operand) return NULL;
  Site at = site(elaborator, expression->span);
  return folds ? term_fold(at, operand, fix) : term_unfold(at, operand, fix);
}

static Term *elaborate_form(Elaborator *elaborator, const Expression *expression,
                            Expected expected) {
  Site at = site(elaborator, expression->span);
  switch (expression->kind) {
  case EXPRESSION_INTEGER:
  case EXPRESSION_REAL:
  case EXPRESSION_STRING:
  case EXPRESSION_BOOLEAN:
  case EXPRESSION_UNIT: return literal_term(at, expression);
  case EXPRESSION_UNDEFINED: return term_undefined(at);
  case EXPRESSION_VARIABLE:
  case EXPRESSION_CONSTRUCTOR:
  case EXPRESSION_APPLY: return elaborate_call(elaborator, expression, expected.type);
  case EXPRESSION_FUNCTION:
    return elaborate_function(elaborator, expression->span, expression->function, expected.type);
  case EXPRESSION_ANNOTATION: return elaborate_annotation(elaborator, expression, expected);
  case EXPRESSION_PRIMITIVE: return elaborate_primitive(elaborator, expression, expected);
  case EXPRESSION_AND:
  case EXPRESSION_OR: return elaborate_logic(elaborator, expression);
  case EXPRESSION_IF: return elaborate_if(elaborator, expression, expected);
  case EXPRESSION_SWITCH: return elaborate_switch(elaborator, expression, expected);
  case EXPRESSION_LET: return elaborate_let(elaborator, expression, expected);
  case EXPRESSION_LET_PATTERN: return elaborate_let_pattern(elaborator, expression, expected);
  case EXPRESSION_LET_GROUP: return elaborate_group(elaborator, expression, expected);
  case EXPRESSION_OPEN: return elaborate_open(elaborator, expression, expected);
  case EXPRESSION_FIX: return elaborate_fix(elaborator, expression);
  case EXPRESSION_FOLD:
  case EXPRESSION_UNFOLD: return elaborate_folding(elaborator, expression);
  case EXPRESSION_ARRAY:
    return elaborate_array(elaborator, expression,
                           expected_of_literal(elaborator, expression, expected));
  case EXPRESSION_RECORD:
    expected.type = expected_of_literal(elaborator, expression, expected);
    return elaborate_record(elaborator, expression, expected);
  case EXPRESSION_UPDATE: return elaborate_update(elaborator, expression);
  case EXPRESSION_PROJECT: return elaborate_projection(elaborator, expression);
  case EXPRESSION_MERGE: return elaborate_merge(elaborator, expression, expected);
  case EXPRESSION_EXCLUDE: return elaborate_exclusion(elaborator, expression);
  case EXPRESSION_REMOVE: return elaborate_removal(elaborator, expression);
  case EXPRESSION_RENAME: return elaborate_renaming(elaborator, expression);
  case EXPRESSION_TRAIT: return elaborate_trait(elaborator, expression, expected.type);
  case EXPRESSION_NEW:
    return instantiate_trait(elaborator, expression->span, infer(elaborator, expression->left));
  case EXPRESSION_FORWARD: return elaborate_forwarding(elaborator, expression);
  case EXPRESSION_BUILTIN: return use_builtin(elaborator, at.span, expression->name.symbol->text);
  case EXPRESSION_SHOW: return elaborate_show(elaborator, expression);
  case EXPRESSION_RESTRICT: return elaborate_restriction(elaborator, expression);
  }
  return NULL;
}

Term *elaborate(Elaborator *elaborator, const Expression *expression, Expected expected) {
  if (!descend(elaborator, expression->span)) return NULL;
  Term *term = elaborate_form(elaborator, expression, expected);
  ascend(elaborator);
  return term && check_type_size(elaborator, expression->span, term->type) ? term : NULL;
}

Term *infer(Elaborator *elaborator, const Expression *expression) {
  return elaborate(elaborator, expression, expecting(NULL));
}

Term *elaborate_part(Elaborator *elaborator, const Expression *expression, Expected expected) {
  return elaborate_as(elaborator, expression, expected, true);
}

Term *elaborate_whole(Elaborator *elaborator, const Expression *expression, const Type *type) {
  return elaborate_as(elaborator, expression, expecting(type), false);
}
