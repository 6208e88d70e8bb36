// A name that several open standard libraries define means the definition that fits the arguments,
// or failing that the expected type. The choice looks only at the shapes of types, and the call is
// then checked like any other.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/elaborate/call.h"
#include "frontend/explain/failures.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"

// Puts back the members of a group that stand in a union or an intersection, where a hole would fit
// anything. No cycle passes through only those.
static const Type *with_exposed(Elaborator *elaborator, const Type *blank, const Type *unfolded) {
  if (blank == elaborator->hole) return unfolded;
  if (blank->kind != TYPE_AND && blank->kind != TYPE_OR) return blank;
  return (blank->kind == TYPE_AND ? type_and : type_or)(
      elaborator->types, with_exposed(elaborator, blank->left, unfolded->left),
      with_exposed(elaborator, blank->right, unfolded->right));
}

static const Type *blank_body(Elaborator *elaborator, const Type *binder) {
  TypeTable *types = elaborator->types;
  const Type *blank = type_instantiate(types, binder, elaborator->hole);
  return binder->is_group ? with_exposed(elaborator, blank, type_unfold(types, binder)) : blank;
}

static bool part_may_fit(Elaborator *elaborator, const Type *part, const Type *super) {
  if (part == elaborator->hole || part == super) return true;
  if (part->kind == TYPE_OR)
    return may_fit(elaborator, part->left, super) && may_fit(elaborator, part->right, super);
  if (part->kind == TYPE_FORALL)
    return super->kind == TYPE_FORALL || may_fit(elaborator, blank_body(elaborator, part), super);
  if (part->kind != super->kind) return false;
  if (part->kind == TYPE_FIX)
    return may_fit(elaborator, blank_body(elaborator, part), blank_body(elaborator, super));
  if (part->kind == TYPE_ARROW && !may_fit(elaborator, super->parameter, part->parameter))
    return false;
  return part->kind != TYPE_VARIABLE && may_fit(elaborator, part->right, super->right);
}

static bool any_may_fit(Elaborator *elaborator, Types parts, const Type *super) {
  VECTOR_EACH (const Type *, part, parts)
    if (part_may_fit(elaborator, *part, super)) return true;
  return false;
}

bool may_fit(Elaborator *elaborator, const Type *sub, const Type *super) {
  TypeTable *types = elaborator->types;
  if (super == elaborator->hole || type_is_subtype(types, sub, super)) return true;
  if (super->kind == TYPE_AND)
    return may_fit(elaborator, sub, super->left) && may_fit(elaborator, sub, super->right);
  const Parts *parts = type_parts(types, sub);
  if (any_may_fit(elaborator, parts->atoms, super) ||
      any_may_fit(elaborator, parts->arrows, super) ||
      any_may_fit(elaborator, parts->foralls, super))
    return true;
  if (super->kind == TYPE_OR)
    return may_fit(elaborator, sub, super->left) || may_fit(elaborator, sub, super->right);
  if (super->kind == TYPE_FIX) return may_fit(elaborator, sub, blank_body(elaborator, super));
  if (super->kind != TYPE_RECORD) return false;
  const Type *field = type_field(types, sub, super->name);
  return field ? may_fit(elaborator, field, super->field) : is_optional(types, super->field);
}

// What is known of an argument's type before the function is.
static const Type *shape_of(const Call *call, const Operand *operand) {
  Elaborator *elaborator = call->elaborator;
  const Expression *value = operand->syntax.value;
  const Type *shape = elaborator->hole;
  if (operand->term) return operand->term->type;
  if (value->kind == EXPRESSION_ARRAY) return type_array(elaborator->types, shape);
  if (value->kind == EXPRESSION_FUNCTION &&
      value->function->parameters.items[0]->kind != PARAMETER_TYPE)
    return type_arrow(elaborator->types, shape, shape);
  return shape;
}

// The shape of the call's result with this definition, or NULL if the arguments do not fit it.
static const Type *result_with(const Call *call, const Binding *candidate) {
  Elaborator *elaborator = call->elaborator;
  const Type *type = candidate->variable->type;
  for (uint32_t i = 0; i < call->count && type != elaborator->hole; i++) {
    const Operand *operand = &call->operands[i];
    const Type *forall = type_as_forall(elaborator->types, type);
    if (!operand->syntax.value) {
      if (!forall) return NULL;
      type = blank_body(elaborator, forall);
      continue;
    }
    for (; forall; forall = type_as_forall(elaborator->types, type))
      type = blank_body(elaborator, forall);
    const Type *arrow = type_as_arrow(elaborator->types, type);
    if (!arrow || !may_fit(elaborator, shape_of(call, operand), arrow->parameter)) return NULL;
    type = arrow->result;
  }
  return type;
}

static void report_misfit(const Call *call, Name name, Bindings overloads) {
  Elaborator *elaborator = call->elaborator;
  Types given = {0};
  for (uint32_t i = 0; i < call->count; i++)
    if (call->operands[i].syntax.value)
      VECTOR_PUSH(elaborator->arena, &given, shape_of(call, &call->operands[i]));
  explain_no_overload(elaborator, call->span, name, given, overloads);
}

static void report_ambiguity(Call *call, Name name, Bindings candidates) {
  Elaborator *elaborator = call->elaborator;
  if (call->expected == elaborator->broken || blame_waiting_operand(call)) return;
  explain_ambiguous_overload(elaborator, name, candidates);
}

// A library's own definition comes first, and one that is open by name comes before one that
// another library brought along.
static Bindings nearest(Elaborator *elaborator, Bindings candidates) {
  if (candidates.count && candidates.items[0]->library == elaborator->library)
    return (Bindings){candidates.items, 1, 1};
  Bindings named = {0};
  VECTOR_EACH (Binding *, candidate, candidates)
    if (map_get(&elaborator->scope.top_level->opened_by_name, MAP_KEY((*candidate)->library)))
      VECTOR_PUSH(elaborator->arena, &named, *candidate);
  return named.count ? named : candidates;
}

// In `foldl max 0 xs`, the arguments that `max` will get are not known until the others are heard.
static bool awaits_arguments(const Call *call) {
  TypeTable *types = call->elaborator->types;
  const Type *arrow = call->expected ? type_as_arrow(types, call->expected) : NULL;
  return arrow && !is_known(call->elaborator, arrow->parameter);
}

// With nothing else to go by, `insert 1 set` is a whole call and not the start of a longer one.
static Bindings whole_calls(const Call *call, Bindings candidates) {
  Bindings whole = {0};
  VECTOR_EACH (Binding *, candidate, candidates)
    if (!type_as_arrow(call->elaborator->types, result_with(call, *candidate)))
      VECTOR_PUSH(call->elaborator->arena, &whole, *candidate);
  return whole.count ? whole : candidates;
}

Binding *choose_overload(Call *call, Name name, Bindings overloads) {
  Elaborator *elaborator = call->elaborator;
  for (uint32_t i = 0; i < call->count; i++) {
    Operand *operand = &call->operands[i];
    if (operand->syntax.value && try_operand(call, operand, elaborator->hole) && !operand->term)
      return NULL;
  }
  Bindings fitting = {0};
  Bindings wanted = {0};
  VECTOR_EACH (Binding *, candidate, overloads) {
    const Type *result = result_with(call, *candidate);
    if (result) VECTOR_PUSH(elaborator->arena, &fitting, *candidate);
    if (result && call->expected && may_fit(elaborator, result, call->expected))
      VECTOR_PUSH(elaborator->arena, &wanted, *candidate);
  }
  Bindings best = wanted.count ? wanted : fitting;
  if (!awaits_arguments(call)) best = nearest(elaborator, best);
  if (!call->expected && call->count) best = whole_calls(call, best);
  if (best.count == 1) return best.items[0];
  if (best.count)
    report_ambiguity(call, name, best);
  else
    report_misfit(call, name, overloads);
  return NULL;
}
