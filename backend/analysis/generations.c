// From each use of a parameter that is an array, a walk out through the thunks around that use.
#include "backend/analysis/generations.h"

// The parameter that a variable is, or is the value of; NULL if there is none.
static const Value *parameter_behind(const Value *variable) {
  const Statement *force = value_made_by(variable, STATEMENT_FORCE);
  if (force) variable = statement_operand(force, 0);
  return value_is_variable(variable) && !variable->definition ? variable : NULL;
}

// NULL unless the class is one of arrays. Those of cells may be laid out in other ways.
static const Flow *elements_of(const Flow *flow) {
  if (flow->sort != SORT_ARRAY || !flow->elements.count) return NULL;
  const Flow *elements = flow->elements.items[0]->flow;
  return elements->sort != SORT_ARRAY && elements->elements.count ? NULL : elements;
}

Succession succession_of(FlowGraph *graph, const Statement *thunk, const Value *variable) {
  if (!parameter_behind(variable)) return FOLLOWS_NOTHING;
  const Flow *earlier = flow_of(graph, variable), *made = flow_of_result(graph, thunk);
  if (!elements_of(earlier) || earlier->has_nothing) return FOLLOWS_NOTHING;
  if (made == earlier) return variable->is_evaluated ? FOLLOWS_NOTHING : FOLLOWS_ARRAY;
  // The `tags` pass, which runs later, may unite the class of a union with that of a member.
  if (made->sort == SORT_OBJECT && (made->payloads.count || made->has_nothing))
    return FOLLOWS_NOTHING;
  return made == elements_of(earlier) ? FOLLOWS_ELEMENTS : FOLLOWS_NOTHING;
}

static void add_root(CallGraph *calls, CallNodes *roots, const Flow *flow) {
  if (flow && calls->thunks[flow->id])
    VECTOR_PUSH(&calls->flows->arena, roots, calls->thunks[flow->id]);
}

static void mark(CallGraph *calls, CallNodes *roots, Statement *thunk) {
  const Flow *made = flow_of_result(calls->flows, thunk), *elements = elements_of(made);
  if (thunk->is_generation || thunk->is_recursive || thunk->fusion || made->force_effects ||
      (elements && elements->force_effects) || !calls->closures[thunk->id]->is_on_cycle)
    return;
  thunk->is_generation = true;
  add_root(calls, roots, made);
  add_root(calls, roots, elements);
}

static void follow_use(CallGraph *calls, CallNodes *roots, const Statement *user,
                       const Value *variable) {
  const Value *parameter = parameter_behind(variable);
  if (!parameter || !elements_of(flow_of(calls->flows, variable))) return;
  for (Statement *around = user->owner; around && around->body != parameter->block;
       around = around->owner)
    if (around->kind == STATEMENT_THUNK && succession_of(calls->flows, around, variable))
      mark(calls, roots, around);
}

void find_generations(CallGraph *calls, CallNodes *roots) {
  VECTOR_EACH (Statement *, each, calls->flows->statements)
    VECTOR_EACH (Value *, operand, (*each)->operands) follow_use(calls, roots, *each, *operand);
}

bool is_part_of_generation(FlowGraph *graph, const Statement *thunk) {
  const Place *place = flow_place(graph, statement_result(thunk));
  bool is_passed = false;
  for (const Edge *edge = place->out; edge; edge = edge->next_out)
    is_passed |= edge->to->kind == PLACE_PASSED;
  if (thunk->is_generation && !is_passed) return true;
  // The fields of records may be endless, like the children of a tree.
  if (flow_of_result(graph, thunk)->fields.count || flow_of_result(graph, thunk)->payloads.count)
    return false;
  for (const Statement *around = thunk->owner; around; around = around->owner)
    if (around->is_generation) return true;
  return false;
}
