// The terms that only move values about: merges, projections and casts. Each is planned as a route,
// which then becomes code.
#include "backend/lower/lowering.h"
#include "core/subtype.h"

const Route *lowering_accept(Lowering *lowering, const Route *route) {
  lowering->plans.doubts |= route->doubts;
  return route;
}

Value *lower_route(Lowering *lowering, Builder at, const Route *route, Value *value) {
  at.origin = ORIGIN_CAST;
  return build_force(at, glue_route(&lowering->glue, at, lowering_accept(lowering, route),
                                    VALUES(at.program, value)));
}

Value *lower_invention(Lowering *lowering, Builder at, const Type *type) {
  const Layout *layout = lowering_layout(lowering, type);
  return glue_cast(&lowering->glue, at, plan_invention(&lowering->plans, layout),
                   constant_nothing(at.program), NULL, layout);
}

// The operands of a merge, however deeply they are nested. A record is never built just to be
// taken apart: its input is its field. But the inputs of a suspended value must be evaluated.
typedef struct Operands {
  bool is_suspended;
  Types types;
  RouteList routes;
  Values inputs;
} Operands;

static void add_operands(Lowering *lowering, Builder at, Operands *operands, const Term *term) {
  Routes *routes = lowering->glue.routes;
  if (term->kind == TERM_MERGE) {
    VECTOR_EACH (Term *const, each, term->operands) add_operands(lowering, at, operands, *each);
    return;
  }
  bool is_field = term->kind == TERM_RECORD && !operands->is_suspended;
  Value *input = (is_field ? lower_field : lower)(lowering, at, term);
  if (term->type == lowering->types->top) return;
  const Route *route = route_input(routes, operands->inputs.count);
  if (is_field) route = route_record(routes, (RouteList){&route, 1, 1});
  VECTOR_PUSH(&routes->arena, &operands->types, term->type);
  VECTOR_PUSH(&routes->arena, &operands->routes, route);
  VECTOR_PUSH(&routes->arena, &operands->inputs, input);
}

static bool is_record_literal(const Term *term) {
  VECTOR_EACH (Term *const, operand, term->operands)
    if ((*operand)->kind != TERM_RECORD) return false;
  return true;
}

Value *lower_merge(Lowering *lowering, Builder at, const Term *term) {
  Operands operands = {.is_suspended = lowering->glue.routes->suspends &&
                                       layout_is_suspended(lowering->glue.routes,
                                                           lowering_layout(lowering, term->type))};
  add_operands(lowering, at, &operands, term);
  if (!is_record_literal(term)) at.origin = ORIGIN_MERGE;
  PlanTable *plans = &lowering->plans;
  const Join *join = join_types(&plans->layouts, operands.types, lowering->scope);
  const Route *merge = lowering_accept(lowering, join_merge(&plans->joins, join, operands.routes));
  return build_force(at, glue_route(&lowering->glue, at, merge, operands.inputs));
}

Value *lower_project(Lowering *lowering, Builder at, const Term *term) {
  Value *record = lower(lowering, at, term->body);
  const Route *route =
      plan_projection(&lowering->plans, term->body->type, term->label, lowering->scope);
  if (route->kind != CP_ROUTE_FIELD || route->resumes)
    return lower_route(lowering, at, route, record);
  Value *field = build_field(at, record, route->index);
  field->name = term->label->text;
  return build_force(at, field);
}

Value *lower_cast(Lowering *lowering, Builder at, const Term *term) {
  if (!term->body->has_effect && type_is_top_like(lowering->types, term->type))
    return lower_invention(lowering, at, term->type);
  Value *value = lower(lowering, at, term->body);
  const Route *route = plan_cast(&lowering->plans, term->body->type, term->type, lowering->scope);
  return glue_cast(&lowering->glue, at, lowering_accept(lowering, route), value,
                   lowering_layout(lowering, term->body->type),
                   lowering_layout(lowering, term->type));
}

// Whether the value of an intersection is already the one closure that it is applied as.
static bool is_one_closure(Lowering *lowering, const Type *type, const Type *joined) {
  return lowering_layout(lowering, type) == lowering_layout(lowering, joined);
}

static Value *lower_joined(Lowering *lowering, Builder at, const Term *term, const Type *argument) {
  Value *value = lower(lowering, at, term);
  const Route *route = plan_applicable(&lowering->plans, term->type, argument, lowering->scope);
  return lower_route(lowering, at, route, value);
}

Value *lower_apply(Lowering *lowering, Builder at, const Term *term) {
  const Term *function = term->operands.items[0];
  const Term *argument = term->operands.items[1];
  const Type *joined = type_as_arrow(lowering->types, function->type);
  bool is_direct = is_one_closure(lowering, function->type, joined);
  // Cast to all the parameters at once, it would no longer show which of them get the same value.
  if (!is_direct && argument->kind == TERM_CAST &&
      !type_is_top_like(lowering->types, argument->type))
    argument = argument->body;
  Value *callee = is_direct ? lower(lowering, at, function)
                            : lower_joined(lowering, at, function, argument->type);
  return build_call(at, callee, lower_suspended(lowering, at, argument));
}

Value *lower_abstraction(Lowering *lowering, Builder at, const Term *term) {
  return is_one_closure(lowering, term->type, type_as_forall(lowering->types, term->type))
             ? lower(lowering, at, term)
             : lower_joined(lowering, at, term, NULL);
}
