// Acts on backend/analysis/demand.h. A thunk that is sure to be forced is evaluated where it is
// made, and an argument that is sure to be forced is evaluated by the caller.
#include "backend/analysis/demand.h"
#include "backend/analysis/walks.h"
#include "backend/ir/build.h"
#include "backend/passes/passes.h"
#include "backend/passes/workload.h"

static bool is_strict_in(const Demands *demands, const Flow *flow, uint32_t parameter) {
  return flow->functions.count &&
         demands->needs[flow->parameters.items[parameter]->id] & NEED_VALUE;
}

static bool force_arguments(FlowGraph *graph, const Demands *demands, Statement *call) {
  const Flow *flow = flow_of_operand(graph, call);
  Builder instead = build_instead_of(graph->program, call);
  for (uint32_t i = 1; i < call->operands.count; i++)
    if (is_strict_in(demands, flow, i - 1))
      call->operands.items[i] = build_force(instead, statement_operand(call, i));
  if (instead.block->statements.count == 0) return false;
  statement_wrap(instead, call);
  return true;
}

static bool mark_parameters(FlowGraph *graph, const Demands *demands, const Statement *function) {
  bool has_changed = false;
  for (uint32_t i = 0; i < function->parameters.count; i++) {
    Value *parameter = function->parameters.items[i];
    if (!parameter->is_evaluated && is_strict_in(demands, flow_of_result(graph, function), i))
      parameter->is_evaluated = has_changed = true;
  }
  return has_changed;
}

bool evaluate_strict(FlowGraph *graph) {
  Demands demands = find_demands(graph);
  spare_walks(graph, &demands);
  Workload workload = workload_of(graph);
  bool has_changed = false;
  VECTOR_EACH (Statement *, each, graph->statements) {
    Statement *statement = *each;
    if (statement->kind == STATEMENT_CALL)
      has_changed |= force_arguments(graph, &demands, statement);
    if (statement->kind == STATEMENT_FUNCTION)
      has_changed |= mark_parameters(graph, &demands, statement);
    if (demands.is_strict[statement->id] && workload_take(&workload, statement)) {
      thunk_evaluate_in_place(statement);
      has_changed = true;
    }
  }
  return has_changed;
}
