// Traits, by the elaboration of Fan et al. (section 2): a trait is a function from its self to its
// body, `inherits` applies the parent to the same self, and `new` takes the fixpoint.
#include "core/subtype.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/elaborate/fold.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/older.h"
#include "frontend/elaborate/override.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/mismatch.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"

// The arrow of a term that `keyword` is applied to.
static const Type *require_trait(Elaborator *elaborator, const Term *term, const char *keyword) {
  if (!term) return NULL;
  const Type *trait = elaborator->session->dialect->traits_are_functions
                          ? type_as_arrow(elaborator->types, term->type)
                          : as_trait(elaborator->types, term->type);
  if (!trait) explain_not_a_trait(elaborator, term, keyword);
  return trait;
}

// NULL after an error. `signature` is NULL if there is none, and `broken` if it had an error.
static const Type *self_type(Elaborator *elaborator, const TraitSyntax *trait,
                             const Type *signature, ExpectedArrow expected) {
  if (trait->self.type) return resolve_type(elaborator, trait->self.type);
  if (expected.parameter == elaborator->broken) return NULL;
  // A trait that ignores its self fits several different inputs only if it asks for none of them.
  bool uses_self = trait->self.name.symbol || trait->parent;
  if (is_known(elaborator, expected.parameter) && (uses_self || !expected.has_several_parameters))
    return expected.parameter;
  if (!trait->self.name.symbol || !signature ||
      elaborator->session->dialect->self_defaults_to_top) {
    elaborator->lacks_expected |= uses_self && expected.parameter;
    return elaborator->types->top;
  }
  return signature == elaborator->broken ? NULL : signature;
}

// parent ^ self
static Term *run_parent(Elaborator *elaborator, const TraitSyntax *trait, Variable *self) {
  Term *parent = infer(elaborator, trait->parent);
  const Type *arrow = require_trait(elaborator, parent, "inherits");
  if (!arrow || !self) return NULL;
  if (!type_is_subtype(elaborator->types, self->type, arrow->parameter)) {
    explain_unmet_inheritance(elaborator, parent, self->type);
    return NULL;
  }
  Site at = site(elaborator, trait->parent->span);
  return term_apply(at, parent, term_variable(at, self));
}

// let super = inherited in (super less what is overridden) , body
static Term *extend(Elaborator *elaborator, Span span, Let super, const TraitBody *context,
                    Term *body) {
  if (!super.value || !body) return NULL;
  Site at = site(elaborator, super.value->span);
  Let own = {0};
  if (overrides_folded_field(elaborator, super.value->type, &context->overridden)) {
    own = (Let){.variable = variable_new(at, NULL, body->type), .value = body};
    remember_value(elaborator, own.variable, body);
    body = term_variable(site(elaborator, body->span), own.variable);
  }
  Term *kept =
      elaborator->session->dialect->merges_are_pairs
          ? without_first_fields(elaborator, at.span, super.variable, context->overrides)
          : inherited_rest(elaborator, at.span, super.variable, &context->overridden, own.variable);
  if (kept) body = merge_pair(elaborator, span, kept, body, MERGING_INHERITED);
  if (!body) return NULL;
  if (own.value) body = term_let(site(elaborator, span), own.variable, own.value, body);
  return term_let(site(elaborator, span), super.variable, super.value, body);
}

static Term *elaborate_output(Elaborator *elaborator, const Expression *expression, Variable *self,
                              const Type *expected) {
  const TraitSyntax *trait = expression->trait;
  TraitBody context = {.body = trait->body};
  Let super = {0};
  if (trait->parent) {
    super.value = run_parent(elaborator, trait, self);
    context.inherited = super.value ? super.value->type : NULL;
    Name name = {symbol_named(&elaborator->session->symbols, "super"), trait->parent->span};
    super.variable = context.inherited
                         ? variable_new(site(elaborator, name.span), name.symbol, context.inherited)
                         : NULL;
    bind_local(elaborator, (Binding){super.variable ? BINDING_VARIABLE : BINDING_BROKEN,
                                     .name = name, .variable = super.variable});
    remember_value(elaborator, super.variable, super.value);
  }
  if (opens_its_self(elaborator, trait)) scope_open_record(elaborator, self);
  Term *body = elaborate(elaborator, trait->body, (Expected){.type = expected, .trait = &context});
  body = fold_towards(elaborator, body, expected);
  if (!trait->parent) return body;
  return fold_towards(elaborator, extend(elaborator, expression->span, super, &context, body),
                      expected);
}

// The output is checked against the signature, but not cast to it.
static Term *implement(Elaborator *elaborator, const TraitSyntax *trait, Term *output,
                       const Type *signature) {
  if (type_is_subtype(elaborator->types, output->type, signature)) return output;
  Term *folded = fold_constructors(elaborator, output, signature);
  if (type_is_subtype(elaborator->types, folded->type, signature)) return folded;
  explain_unimplemented(elaborator, trait, output, signature);
  return NULL;
}

Term *elaborate_trait(Elaborator *elaborator, const Expression *expression, const Type *expected) {
  const TraitSyntax *trait = expression->trait;
  ExpectedArrow arrow = expected_arrow(elaborator, expected);
  const Type *signature = trait->signature ? resolve_type(elaborator, trait->signature) : NULL;
  if (trait->signature && !signature) signature = elaborator->broken;

  ScopeMark mark = scope_mark(elaborator);
  Name name = trait->self.name.symbol ? trait->self.name : (Name){NULL, trait->heading};
  Variable *self = bind_variable(elaborator, name, self_type(elaborator, trait, signature, arrow));
  scope_add_self(elaborator, self);
  Term *output =
      elaborate_output(elaborator, expression, self, signature ? signature : arrow.result);
  scope_leave(elaborator, mark);
  if (!self || !output || signature == elaborator->broken) return NULL;

  if (signature)
    output =
        fold_towards(elaborator, implement(elaborator, trait, output, signature), arrow.result);
  return output ? term_trait(site(elaborator, expression->span), self, output) : NULL;
}

// let f = trait in fix object. f object
Term *instantiate_trait(Elaborator *elaborator, Span span, Term *trait) {
  const Type *arrow = require_trait(elaborator, trait, "new");
  if (!arrow) return NULL;
  if (!type_is_subtype(elaborator->types, arrow->result, arrow->parameter)) {
    explain_unmet_self(elaborator, span, trait, arrow->result);
    return NULL;
  }
  Site at = site(elaborator, span);
  Variable *function = variable_new(at, NULL, trait->type);
  remember_value(elaborator, function, trait);
  Variable *object = variable_new(at, NULL, arrow->result);
  Term *body = term_apply(at, term_variable(at, function), term_variable(at, object));
  return term_let(at, function, trait, term_fix(at, object, body));
}

Term *elaborate_forwarding(Elaborator *elaborator, const Expression *expression) {
  Term *trait = infer(elaborator, expression->left);
  const Type *arrow = require_trait(elaborator, trait, "^");
  Term *self =
      check(elaborator, expression->right, arrow ? arrow->parameter : NULL, role(ROLE_FORWARDED));
  return self ? term_apply(site(elaborator, expression->span), trait, self) : NULL;
}
