// In SEDEL and the original CP, `x.toString` looks at the value, so it works where the type of `x`
// is a variable. Compiled values carry no types. So a program that does this is rewritten, after it
// has been checked, to pass a printer along with each type argument:
//
//   forall A. T   becomes   forall A. (A -> String) -> T
//   /\A. e        becomes   /\A. \(printer : A -> String) -> e
//   e @T          becomes   e @T (\(x : T) -> x.toString)
//
// Subtyping and disjointness hold between the new types just where they did between the old.
#include "frontend/elaborate/older.h"

static const Type *printer_type(TypeTable *types, const Type *type) {
  return type_arrow(types, type, types->string);
}

Variable *printer_of(Elaborator *elaborator, const Type *variable) {
  void **place = map_place(elaborator->arena, &elaborator->printers, MAP_KEY(variable));
  if (!*place)
    *place =
        variable_new(site(elaborator, (Span){0}), NULL, printer_type(elaborator->types, variable));
  return *place;
}

// At a prompt, what has been run cannot be rewritten when a later input turns out to need it. So a
// prompt in one of these dialects rewrites every input, and any other rewrites none.
static bool is_prompt(const Elaborator *elaborator) {
  return elaborator->session->options.allows_redefinition;
}

bool can_pass_printers(const Elaborator *elaborator) {
  const Dialect *chosen = elaborator->session->options.dialect;
  return !is_prompt(elaborator) || (chosen && is_classic(chosen));
}

static const Type *new_type(Elaborator *elaborator, const Type *type);

static const Type *new_binder(Elaborator *elaborator, const Type *type) {
  TypeTable *types = elaborator->types;
  bool is_fix = type->kind == TYPE_FIX;
  const Type *old = type_variable(types, type->name, is_fix ? types->top : type->constraint);
  const Type *variable = new_type(elaborator, old);
  const Type *body = new_type(elaborator, type_instantiate(types, type, old));
  return is_fix
             ? type_fix(types, variable, body)
             : type_forall(types, variable, type_arrow(types, printer_type(types, variable), body));
}

static const Type *rewrite_type(Elaborator *elaborator, const Type *type) {
  TypeTable *types = elaborator->types;
  TypeKind kind = type->kind;
  if (kind == TYPE_FORALL || kind == TYPE_FIX) return new_binder(elaborator, type);
  const Type *left = type->left ? new_type(elaborator, type->left) : NULL;
  if (kind == TYPE_VARIABLE) return type_variable(types, type->name, left);
  if (!type->right) return type;
  const Type *right = new_type(elaborator, type->right);
  if (kind == TYPE_AND) return type_and(types, left, right);
  if (kind == TYPE_OR) return type_or(types, left, right);
  return kind == TYPE_ARROW ? type_arrow(types, left, right) : type_with_right(types, type, right);
}

static const Type *new_type(Elaborator *elaborator, const Type *type) {
  void **place = map_place(elaborator->arena, &elaborator->with_printers, MAP_KEY(type));
  if (!*place) *place = (void *)rewrite_type(elaborator, type);
  return *place;
}

static Variable *new_variable(Elaborator *elaborator, const Variable *old) {
  void **place = map_place(elaborator->arena, &elaborator->with_printers, MAP_KEY(old));
  if (*place) return *place;
  Variable *variable = *place = arena_copy(elaborator->arena, old, sizeof *old);
  variable->type = new_type(elaborator, old->type);
  return variable;
}

static Term *new_term(Elaborator *elaborator, const Term *old);

static Term *new_abstraction(Elaborator *elaborator, Site at, const Term *old) {
  Variable *printer = new_variable(elaborator, printer_of(elaborator, old->type_variable));
  printer->span = at.span;
  return term_type_lambda(at, new_type(elaborator, old->type_variable),
                          term_lambda(at, printer, new_term(elaborator, old->body)));
}

static Term *new_instance(Elaborator *elaborator, Site at, const Term *old) {
  Variable *shown = variable_new(at, NULL, old->type_argument);
  Term *printer = term_lambda(at, shown, classic_text(elaborator, term_variable(at, shown)));
  Term *instance = term_type_apply(at, new_term(elaborator, old->body),
                                   new_type(elaborator, old->type_argument));
  return term_cast(at, term_apply(at, instance, new_term(elaborator, printer)),
                   new_type(elaborator, old->type));
}

static Term *new_term(Elaborator *elaborator, const Term *old) {
  Site at = site(elaborator, old->span);
  TermKind kind = old->kind;
  if (kind == TERM_TYPE_LAMBDA) return new_abstraction(elaborator, at, old);
  if (kind == TERM_TYPE_APPLY) return new_instance(elaborator, at, old);
  Term *term = arena_copy(elaborator->arena, old, sizeof *old);
  term->type = new_type(elaborator, old->type);
  if (kind == TERM_VARIABLE || kind == TERM_LAMBDA || kind == TERM_LET || kind == TERM_FIX ||
      kind == TERM_CASE)
    term->variable = new_variable(elaborator, old->variable);
  if (old->body) term->body = new_term(elaborator, old->body);
  term->operands = (Terms){0};
  VECTOR_EACH (Term *, operand, old->operands) {
    Term *rewritten = new_term(elaborator, *operand);
    VECTOR_PUSH(elaborator->arena, &term->operands, rewritten);
  }
  return term;
}

Term *pass_printers(Elaborator *elaborator, Term *result) {
  if (is_prompt(elaborator) ? !can_pass_printers(elaborator) : !elaborator->printers.count)
    return result;
  VECTOR_EACH (Let, let, elaborator->definitions)
    *let = (Let){new_variable(elaborator, let->variable), new_term(elaborator, let->value)};
  return new_term(elaborator, result);
}
