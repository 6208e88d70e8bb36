// The rules that only older dialects have. SEDEL and the original CP compile a merge to a pair, and
// take a field out of one by putting `()` in its place.
#include "frontend/elaborate/older.h"

#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/failures.h"
#include "frontend/names/expected.h"
#include "frontend/syntax/lexer.h"

Term *use_builtin(Elaborator *elaborator, Span span, const char *name) {
  const Symbol *symbol = symbol_named(&elaborator->session->symbols, name);
  const Binding *binding = map_get(&elaborator->builtins->names.by_name, MAP_KEY(symbol));
  return term_variable(site(elaborator, span), binding->variable);
}

// Merges as pairs

typedef struct Restriction {
  TypeTable *types;
  const Dialect *dialect;
  const Symbol *label;
  const Type *field; // NULL for any
} Restriction;

static bool fits_field(const Restriction *restriction, const Type *type) {
  const Type *field = restriction->field;
  return type->name == restriction->label &&
         (!field || (type_is_subtype(restriction->types, field, type->field) &&
                     type_is_subtype(restriction->types, type->field, field)));
}

// The type with Top for the leftmost field that fits, also in the output of a trait; or NULL.
static const Type *restricted(const Restriction *restriction, const Type *type) {
  TypeTable *types = restriction->types;
  if (type->kind == TYPE_RECORD) return fits_field(restriction, type) ? types->top : NULL;
  if (type->kind == TYPE_ARROW && (type->is_trait || restriction->dialect->traits_are_functions)) {
    const Type *output = restricted(restriction, type->result);
    return output ? type_with_right(types, type, output) : NULL;
  }
  if (type->kind != TYPE_AND) return NULL;
  const Type *left = restricted(restriction, type->left);
  if (left) return type_and(types, left, type->right);
  const Type *right = restricted(restriction, type->right);
  return right ? type_and(types, type->left, right) : NULL;
}

Term *elaborate_restriction(Elaborator *elaborator, const Expression *expression) {
  Term *term = infer(elaborator, expression->left);
  Restriction restriction = {elaborator->types, elaborator->session->dialect,
                             expression->name.symbol, resolve_type(elaborator, expression->type)};
  if (!term || !restriction.field) return NULL;
  const Type *rest = restricted(&restriction, term->type);
  if (rest) return term_cast(site(elaborator, expression->span), term, rest);
  explain_unremovable(elaborator, expression, term, restriction.field);
  return NULL;
}

Term *without_first_fields(Elaborator *elaborator, Span span, Variable *super, Symbols labels) {
  const Type *kept = super->type;
  VECTOR_EACH (const Symbol *, label, labels) {
    Restriction restriction = {elaborator->types, elaborator->session->dialect, *label, NULL};
    const Type *rest = restricted(&restriction, kept);
    if (rest) kept = rest;
  }
  Site at = site(elaborator, span);
  return term_cast(at, term_variable(at, super), kept);
}

Term *merge_as_pairs(Site at, Terms operands) {
  const Type *pairs = NULL;
  VECTOR_EACH (Term *, operand, operands)
    pairs = type_and_optional(at.types, pairs, (*operand)->type);
  Term *merged = term_merge_all(at, operands);
  return pairs ? term_cast(at, merged, pairs) : merged;
}

// Scopes

const Type *type_to_remove(Elaborator *elaborator, const Term *term, Name name) {
  if (!elaborator->session->dialect->removes_named_types || !name_is_upper_case(name.symbol))
    return NULL;
  const Type *trait = as_trait(elaborator->types, term->type);
  if (type_field(elaborator->types, trait ? trait->result : term->type, name.symbol)) return NULL;
  const Binding *binding = look_up_type(elaborator, name.symbol).binding;
  bool takes_arguments = binding && binding->alias && binding->alias->placeholders.count;
  return binding && !takes_arguments ? binding->type : NULL;
}

// Today any expected type gives a trait its self type. In 2022 only a signature did, to the traits
// in the fields of its own, and a self type that is known for another reason must hide nothing.
bool opens_its_self(const Elaborator *elaborator, const TraitSyntax *trait) {
  if (!elaborator->session->dialect->opens_self) return false;
  const Enclosing *enclosing = elaborator->enclosing;
  return trait->self.type ||
         (enclosing && enclosing->fields.count && elaborator->scope.selves.count > 1);
}

const Type *borrowed_type(Elaborator *elaborator, Name name, const Function *function) {
  if (!elaborator->session->dialect->borrows_parameter_types || !name.symbol) return NULL;
  bool lacks_type = false;
  VECTOR_EACH (Parameter *, parameter, function->parameters)
    lacks_type |= (*parameter)->kind == PARAMETER_TERM && !(*parameter)->type;
  if (!lacks_type && function->body->kind != EXPRESSION_FUNCTION) return NULL;
  Meaning meaning = look_up_term(elaborator, name.symbol);
  if (meaning.record) return type_field(elaborator->types, meaning.record->type, name.symbol);
  return meaning.binding ? meaning.binding->variable->type : NULL;
}
