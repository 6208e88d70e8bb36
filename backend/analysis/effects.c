// Which calls and forces can have an effect. Core has decided already what is evaluated where it
// stands; this only tells the passes what they may not move. The one kind of thunk that can have an
// effect is a trait's field, or a cast or merge of one.
#include "backend/analysis/flow.h"

unsigned flow_effects(FlowGraph *graph, const Statement *statement) {
  if (statement->kind == STATEMENT_FOREIGN)
    return statement->foreign->foreign->has_effect ? EFFECTS_OUTSIDE : EFFECTS_NONE;
  if (statement->kind == STATEMENT_OPERATE)
    return operator_info(statement->operation)->safety == SAFETY_EFFECT ? EFFECTS_STATE
                                                                        : EFFECTS_NONE;
  if (statement->kind != STATEMENT_CALL && statement->kind != STATEMENT_FORCE) return EFFECTS_NONE;
  const Value *operand = statement_operand(statement, 0);
  if (!value_is_variable(operand) || (operand->definition && operand->definition->is_pure))
    return EFFECTS_NONE;
  const Flow *flow = flow_of(graph, operand);
  return statement->kind == STATEMENT_CALL ? flow->call_effects : flow->force_effects;
}

static void spread(FlowGraph *graph, const Statement *statement) {
  const Statement *owner = statement->owner;
  unsigned effects = flow_effects(graph, statement);
  if (!effects || !owner || owner->is_pure) return;
  Flow *flow = flow_of_result(graph, owner);
  bool is_function = owner->kind == STATEMENT_FUNCTION;
  unsigned *known = is_function ? &flow->call_effects : &flow->force_effects;
  if ((*known | effects) == *known) return;
  *known |= effects;
  Statements users = is_function ? flow->calls : flow->forces;
  VECTOR_EACH (Statement *, user, users) spread(graph, *user);
}

void flow_find_effects(FlowGraph *graph) {
  VECTOR_EACH (Statement *, statement, graph->statements) spread(graph, *statement);
}
