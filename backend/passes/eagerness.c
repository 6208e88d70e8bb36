// Cheap eagerness (Faxén). A thunk whose body takes bounded time and cannot fail may as well run at
// once, provided that all it forces is evaluated already. That is settled optimistically: every
// such thunk is taken to be gone, and those that force a remaining one are put back, until nothing
// changes. So a loop whose state is built from its last state ends up with no thunk at all.
//
// Whatever no remaining thunk can reach is then known to be evaluated.
#include "backend/ir/foreign.h"
#include "backend/passes/passes.h"
#include "backend/passes/workload.h"
#include "support/larger.h"

// The most that a thunk may cost, in additions. Building and forcing one costs about twenty.
enum { CHEAP = 400, CALL_COST = 3, ALLOCATION_COST = 3, BEING_FOUND = 2 * COST_UNBOUNDED };

typedef struct Analysis {
  FlowGraph *graph;
  uint32_t *closure_costs; // by statement; 0 if not known yet
  uint32_t *class_costs;
  bool *is_class_spoilt;
  Statements *forces; // by variable
  Values lazy;        // found, but their forces not looked at yet
} Analysis;

static uint32_t block_cost(Analysis *analysis, const Block *block);

// A closure that is reached again while its cost is being found is recursive. What reached it has
// counted on that, so it stays unbounded whatever its body turns out to cost.
static uint32_t closure_cost(Analysis *analysis, const Statement *closure) {
  uint32_t *cost = &analysis->closure_costs[closure->id];
  if (*cost == BEING_FOUND) *cost = COST_UNBOUNDED;
  if (*cost) return *cost;
  *cost = BEING_FOUND;
  uint32_t body = 1 + block_cost(analysis, closure->body);
  if (*cost == BEING_FOUND) *cost = body;
  return *cost;
}

static uint32_t call_cost(Analysis *analysis, const Statement *call) {
  const Flow *flow = flow_of_operand(analysis->graph, call);
  if (!flow || flow->functions.count == 0) return COST_UNBOUNDED;
  uint32_t *known = &analysis->class_costs[flow->id];
  if (*known == 0) {
    uint32_t cost = CALL_COST;
    *known = COST_UNBOUNDED;
    VECTOR_EACH (Statement *const, function, flow->functions)
      cost = larger(cost, CALL_COST + closure_cost(analysis, *function));
    *known = cost;
  }
  return *known;
}

static bool is_cheap(Analysis *analysis, const Statement *thunk) {
  return !thunk->is_recursive && closure_cost(analysis, thunk) <= CHEAP;
}

static uint32_t statement_cost(Analysis *analysis, const Statement *statement) {
  switch (statement->kind) {
  case STATEMENT_OPERATE: {
    const OperatorInfo *info = operator_info(statement->operation);
    // Nobody can tell when a cell was made, so a trait's cells are made with the object.
    bool is_safe = statement_is_removable(statement) || statement->operation == OPERATOR_NEW_CELL;
    return is_safe ? info->cost : COST_UNBOUNDED;
  }
  case STATEMENT_FOREIGN: return foreign_cost(statement->foreign);
  case STATEMENT_CALL: return call_cost(analysis, statement);
  case STATEMENT_THUNK:
    return is_cheap(analysis, statement) ? closure_cost(analysis, statement) : ALLOCATION_COST;
  case STATEMENT_RECORD:
  case STATEMENT_VARIANT:
  case STATEMENT_ARRAY:
  case STATEMENT_FUNCTION: return ALLOCATION_COST + statement->operands.count / 4;
  case STATEMENT_IF:
    return 1 + larger(block_cost(analysis, statement->body),
                      block_cost(analysis, statement->otherwise));
  case STATEMENT_GLUE:
  case STATEMENT_GROUP:
  case STATEMENT_INLINE: return block_cost(analysis, statement->body);
  case STATEMENT_TRY:
  case STATEMENT_PEEK:
  case STATEMENT_GUARD:

  case STATEMENT_FAIL: return COST_UNBOUNDED;
  case STATEMENT_FORCE:
  case STATEMENT_FIELD:
  case STATEMENT_TAG:
  case STATEMENT_PAYLOAD:
  case STATEMENT_IS_FUSED:
  case STATEMENT_SIDE: break;
  }
  return 0;
}

static uint32_t block_cost(Analysis *analysis, const Block *block) {
  uint32_t cost = 0;
  VECTOR_EACH (Statement *const, statement, block->statements) {
    cost += statement_cost(analysis, *statement);
    if (cost > CHEAP) return COST_UNBOUNDED;
  }
  return cost;
}

static void keep_thunk(Analysis *analysis, const Statement *thunk) {
  flow_make_lazy(analysis->graph, flow_place(analysis->graph, statement_result(thunk)),
                 &analysis->lazy);
}

// The statement may run a thunk, so what contains it is not cheap after all.
static void spoil_owner(Analysis *analysis, const Statement *statement) {
  const Statement *owner = statement->owner;
  if (!owner) return;
  if (owner->kind == STATEMENT_THUNK) {
    keep_thunk(analysis, owner);
    return;
  }
  const Flow *flow = flow_of_result(analysis->graph, owner);
  if (analysis->is_class_spoilt[flow->id]) return;
  analysis->is_class_spoilt[flow->id] = true;
  VECTOR_EACH (Statement *const, call, flow->calls) spoil_owner(analysis, *call);
}

static void find_lazy(Analysis *analysis) {
  FlowGraph *graph = analysis->graph;
  Workload workload = workload_of(graph);
  VECTOR_EACH (Statement *, each, graph->statements) {
    Statement *statement = *each;
    if (statement->kind == STATEMENT_THUNK &&
        !(is_cheap(analysis, statement) && workload_take(&workload, statement)))
      keep_thunk(analysis, statement);
    if (statement->kind == STATEMENT_FORCE)
      VECTOR_PUSH(&graph->arena, &analysis->forces[statement_operand(statement, 0)->id], statement);
  }
  while (analysis->lazy.count) {
    Statements forces = analysis->forces[analysis->lazy.items[--analysis->lazy.count]->id];
    VECTOR_EACH (Statement *, force, forces) spoil_owner(analysis, *force);
  }
}

bool evaluate_cheap(FlowGraph *graph) {
  Program *program = graph->program;
  Analysis analysis = {graph,
                       ARENA_ARRAY(&graph->arena, uint32_t, program->statement_count),
                       ARENA_ARRAY(&graph->arena, uint32_t, graph->flow_count),
                       ARENA_ARRAY(&graph->arena, bool, graph->flow_count),
                       ARENA_ARRAY(&graph->arena, Statements, program->value_count),
                       {0}};
  find_lazy(&analysis);
  bool has_changed = false;
  for (uint32_t id = 0; id < program->value_count; id++) {
    const Place *place = graph->variables[id];
    if (!place || place->is_lazy || place->variable->is_evaluated) continue;
    Statement *thunk = value_made_by(place->variable, STATEMENT_THUNK);
    if (thunk) thunk_evaluate_in_place(thunk);
    place->variable->is_evaluated = has_changed = true;
  }
  return has_changed;
}
