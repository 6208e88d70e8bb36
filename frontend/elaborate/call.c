// Names and calls. A call is taken as a whole, the head with all of its arguments, because type
// arguments and overloads are worked out from the arguments that follow.
#include "frontend/elaborate/call.h"

#include "core/disjoint.h"
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/later.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/conflict.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/mismatch.h"
#include "frontend/explain/origin.h"
#include "frontend/explain/unknown_name.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"
#include "frontend/names/observer.h"
#include "frontend/warn/warnings.h"

// The head

static Term *use_binding(Elaborator *elaborator, Span span, Name name, const Binding *binding) {
  Site at = site(elaborator, span);
  Term *term = term_variable(at, binding->variable);
  if (binding->kind == BINDING_FIELD) term = term_project(at, term, name.symbol);
  report_occurrence(elaborator->session, (Occurrence){OCCURRENCE_TERM, name.symbol, name.span,
                                                      binding->name.span, term->type});
  return term;
}

static Term *elaborate_name(Call *call) {
  Elaborator *elaborator = call->elaborator;
  const Expression *head = call->head;
  announce(elaborator, (LookUp){LOOK_UP_TERM, .name = head->name});
  Meaning meaning = look_up_term(elaborator, head->name.symbol);
  if (!meaning.binding && !meaning.record && !meaning.is_broken && !meaning.overloads.count)
    meaning = look_up_later(elaborator, head->name.symbol);
  if (meaning.record) {
    Term *record = term_variable(site(elaborator, head->span), meaning.record);
    Term *field = project(elaborator, head->span, record, head->name.symbol);
    if (!head->is_generated) note_label_use(elaborator, head->name, record, field->type);
    return field;
  }
  if (meaning.overloads.count)
    meaning.binding = choose_overload(call, head->name, meaning.overloads);
  warn_of_standard_namesake(elaborator, head->name,
                            meaning.overloads.count && !meaning.binding ? meaning.overloads.items[0]
                                                                        : meaning.binding);
  if (meaning.binding) {
    meaning.binding->is_used = true;
    return use_binding(elaborator, head->span, head->name, meaning.binding);
  }
  if (!meaning.is_broken && !meaning.overloads.count) report_unknown_term(elaborator, head);
  return NULL;
}

Term *elaborate_qualified(Elaborator *elaborator, const Expression *expression,
                          const Library *library) {
  announce(elaborator, (LookUp){LOOK_UP_MEMBER, expression->name, .library = library});
  const Binding *binding = map_get(&library->names.by_name, MAP_KEY(expression->name.symbol));
  if (binding && binding->kind == BINDING_VARIABLE)
    return use_binding(elaborator, expression->span, expression->name, binding);
  if (!binding || binding->kind != BINDING_BROKEN)
    report_unknown_member(elaborator, expression->name, library);
  return NULL;
}

// Type arguments

Term *apply_to_type(const Call *call, Span span, Term *function, const Type *argument, Span place) {
  Elaborator *elaborator = call->elaborator;
  const Type *forall = type_as_forall(elaborator->types, function->type);
  if (!forall) {
    explain_not_polymorphic(elaborator, call->head, place, function);
    return NULL;
  }
  if (!type_is_disjoint(elaborator->types, argument, forall->constraint)) {
    explain_constraint(elaborator, place, call->head, argument, forall);
    return NULL;
  }
  Term *instance = term_type_apply(site(elaborator, span), function, argument);
  return check_type_size(elaborator, span, instance->type) ? instance : NULL;
}

// Arguments

// (argument : the rest of the parameter) , { label = () } for each optional label that it lacks.
static Term *fill_optional(Elaborator *elaborator, Term *argument, const Type *parameter,
                           Role role) {
  TypeTable *types = elaborator->types;
  Site at = site(elaborator, argument->span);
  Map absent = {0};
  Terms operands = {0};
  VECTOR_PUSH(elaborator->arena, &operands, argument);
  const Parts *parts = type_parts(types, parameter);
  VECTOR_EACH (const Field, field, parts->fields) {
    if (!is_optional(types, field->type) || type_field(types, argument->type, field->label))
      continue;
    label_set_add(elaborator->arena, &absent, field->label);
    VECTOR_PUSH(elaborator->arena, &operands, term_record(at, field->label, term_unit(at), false));
  }
  if (!absent.count) return argument;
  operands.items[0] = coerce(elaborator, argument, without_labels(types, parameter, &absent), role);
  return merge_terms(elaborator, argument->span, operands, MERGING_OPERANDS);
}

static Term *apply_to_value(Call *call, Span span, Term *function, uint32_t index) {
  Elaborator *elaborator = call->elaborator;
  const Type *arrow = function ? type_as_arrow(elaborator->types, function->type) : NULL;

  uint32_t errors = elaborator->session->error_count;
  Term *argument = elaborate_operand(call, &call->operands[index],
                                     arrow ? arrow->parameter : elaborator->broken);
  // In `a and b`, the unknown name is the one mistake.
  if (function && !arrow && elaborator->session->error_count == errors)
    explain_not_a_function(elaborator, call->whole, index, function);
  if (!arrow) return NULL;
  if (argument && !type_is_subtype(elaborator->types, argument->type, arrow->parameter)) {
    Role role = {ROLE_ARGUMENT, .callee = call->head};
    argument = fill_optional(elaborator, argument, arrow->parameter, role);
    argument = coerce(elaborator, argument, arrow->parameter, role);
  }
  Site at = site(elaborator, span);
  // The later arguments are still checked, against a stand-in.
  if (!argument) {
    call->has_failed = true;
    return term_cast(at, term_undefined(at), arrow->result);
  }
  return term_apply(at, function,
                    term_cast(site(elaborator, argument->span), argument, arrow->parameter));
}

static Term *apply_operands(Call *call, Term *function) {
  Elaborator *elaborator = call->elaborator;
  for (uint32_t i = 0; i < call->count; i++) {
    Argument argument = call->operands[i].syntax;
    Span place = argument.type ? argument.type->span : argument.value->span;
    Span span = i + 1 == call->count ? call->span : span_join(call->span, place);
    if (argument.type) {
      const Type *type = resolve_type(elaborator, argument.type);
      function = function && type ? apply_to_type(call, span, function, type, place) : NULL;
      continue;
    }
    if (function && type_as_forall(elaborator->types, function->type))
      function = infer_type_arguments(call, function, i);
    function = apply_to_value(call, span, function, i);
    // A mistake in one argument often shifts the others, so a surplus is no error of its own.
    if (call->has_failed && function && !type_as_arrow(elaborator->types, function->type))
      function = NULL;
  }
  return call->has_failed ? NULL : function;
}

// C a b  =  new $C a b
static Term *construct(const Call *call, Term *trait) {
  Elaborator *elaborator = call->elaborator;
  if (!trait || as_trait(elaborator->types, trait->type) ||
      !type_as_arrow(elaborator->types, trait->type))
    return instantiate_trait(elaborator, call->span, trait);
  const Type *type = trait->type;
  uint32_t missing = 0;
  for (const Type *arrow = NULL;
       (arrow = type_as_arrow(elaborator->types, type)) && !arrow->is_trait; type = arrow->result)
    missing++;
  if (!as_trait(elaborator->types, type)) return instantiate_trait(elaborator, call->span, trait);
  explain_unfinished_construction(elaborator, call->whole, missing);
  return NULL;
}

// A constructor's last arrow is its trait, whose self is no argument of the call.
static bool has_surplus_argument(const Call *call, const Term *constructor) {
  TypeTable *types = call->elaborator->types;
  const Type *type = constructor->type;
  for (uint32_t i = 0; i < call->count; i++) {
    const Type *arrow = type_as_arrow(types, type);
    if (!arrow || !call->operands[i].syntax.value) return false;
    if (arrow->is_trait && !type_as_arrow(types, arrow->result)) {
      explain_not_a_function(call->elaborator, call->whole, i, constructor);
      return true;
    }
    type = arrow->result;
  }
  return false;
}

Term *elaborate_call(Elaborator *elaborator, const Expression *expression, const Type *expected) {
  bool has_arguments = expression->kind == EXPRESSION_APPLY;
  Call call = {.elaborator = elaborator,
               .whole = expression,
               .head = has_arguments ? expression->left : expression,
               .span = expression->span,
               .count = has_arguments ? expression->arguments.count : 0};
  if (has_arguments) call.operands = ARENA_ARRAY(elaborator->arena, Operand, call.count);
  for (uint32_t i = 0; i < call.count; i++)
    call.operands[i].syntax = expression->arguments.items[i];
  bool constructs =
      call.head->kind == EXPRESSION_CONSTRUCTOR && !(has_arguments && call.head->is_grouped);
  call.expected = constructs && expected != elaborator->broken ? NULL : expected;

  bool was_lacking = elaborator->lacks_expected;
  Term *term = constructs || call.head->kind == EXPRESSION_VARIABLE ? elaborate_name(&call)
                                                                    : infer(elaborator, call.head);
  if (constructs && term && has_surplus_argument(&call, term)) return NULL;
  term = apply_operands(&call, term);
  // What the arguments lacked, this call has now given them as well as anybody can.
  elaborator->lacks_expected = was_lacking || call.lacks_expected;
  return constructs ? construct(&call, term) : term;
}
