// Strictness analysis. Walking backwards through a block gives the variables that it is sure to
// force. A thunk among them is evaluated where it is made, and a parameter that every function of a
// class is sure to force is evaluated by the callers, so unknown calls gain as much as known ones.
//
// Evaluating early is never seen: nothing moves across input or output, a thunk with an effect does
// not move at all, and a path that fails needs nothing.
#include "backend/ir/build.h"
#include "backend/passes/passes.h"
#include "backend/passes/workload.h"

enum {
  MOST_ROUNDS = 16,
  // What forcing one thunk is known to force in turn; a long chain would take quadratic time.
  MOST_PASSED_ON = 24,
};

typedef struct Demand {
  Values forced; // before any barrier
  bool has_barrier;
} Demand;

typedef struct Analysis {
  FlowGraph *graph;
  Arena round;      // what is worked out anew each time
  Demand *demands;  // by statement: of a closure's body, or of both branches
  bool *is_strict;  // by statement, for a thunk
  bool *is_lazy;    // by place, for a parameter
  uint32_t *stamps; // by variable
  uint32_t stamp;
  bool has_changed;
} Analysis;

static Demand analyse_block(Analysis *analysis, const Block *block);

static bool is_stamped(const Analysis *analysis, const Value *variable) {
  return analysis->stamps[variable->id] == analysis->stamp;
}

static void stamp_all(Analysis *analysis, Values variables) {
  analysis->stamp++;
  VECTOR_EACH (Value *, variable, variables) analysis->stamps[(*variable)->id] = analysis->stamp;
}

static void add_variable(Analysis *analysis, Demand *demand, Value *variable) {
  if (is_stamped(analysis, variable)) return;
  analysis->stamps[variable->id] = analysis->stamp;
  VECTOR_PUSH(&analysis->round, &demand->forced, variable);
}

static void add_some(Analysis *analysis, Demand *demand, Values variables, uint32_t most) {
  for (uint32_t i = 0; i < variables.count && i < most; i++)
    add_variable(analysis, demand, variables.items[i]);
}

static void add_body_of(Analysis *analysis, Demand *demand, const Statement *closure) {
  if (closure) add_some(analysis, demand, analysis->demands[closure->id].forced, MOST_PASSED_ON);
}

static void add_force(Analysis *analysis, Demand *demand, Value *value) {
  if (value->is_evaluated) return;
  const Statement *thunk = value_made_by(value, STATEMENT_THUNK);
  if (!(thunk && thunk->is_pure) && flow_of(analysis->graph, value)->force_effects) return;
  add_variable(analysis, demand, value);
  add_body_of(analysis, demand, thunk);
}

static bool is_strict_in(const Analysis *analysis, const Flow *flow, uint32_t parameter) {
  return flow && flow->functions.count && !analysis->is_lazy[flow->parameters.items[parameter]->id];
}

static void add_call(Analysis *analysis, Demand *demand, const Statement *call) {
  const Flow *flow = flow_of_operand(analysis->graph, call);
  for (uint32_t i = 1; i < call->operands.count; i++)
    if (is_strict_in(analysis, flow, i - 1))
      add_force(analysis, demand, statement_operand(call, i));
  add_body_of(analysis, demand, value_made_by(statement_operand(call, 0), STATEMENT_FUNCTION));
}

// Keeps the variables that are stamped, or those that are not.
static void keep_where(const Analysis *analysis, Values *variables, bool stamped) {
  uint32_t kept = 0;
  VECTOR_EACH (Value *, variable, *variables)
    if (is_stamped(analysis, *variable) == stamped) variables->items[kept++] = *variable;
  variables->count = kept;
}

static Demand analyse_branches(Analysis *analysis, const Statement *choice) {
  Demand then = analyse_block(analysis, choice->body);
  Demand otherwise = analyse_block(analysis, choice->otherwise);
  stamp_all(analysis, otherwise.forced);
  keep_where(analysis, &then.forced, true);
  return (Demand){then.forced, then.has_barrier || otherwise.has_barrier};
}

static Demand analyse_closure(Analysis *analysis, const Statement *closure) {
  Demand demand = analyse_block(analysis, closure->body);
  stamp_all(analysis, demand.forced);
  for (uint32_t i = 0; i < closure->parameters.count; i++) {
    const Value *parameter = closure->parameters.items[i];
    bool *is_lazy =
        &analysis->is_lazy[flow_of_result(analysis->graph, closure)->parameters.items[i]->id];
    if (*is_lazy || parameter->is_evaluated || is_stamped(analysis, parameter)) continue;
    *is_lazy = analysis->has_changed = true;
  }
  stamp_all(analysis, closure->parameters);
  keep_where(analysis, &demand.forced, false);
  return demand;
}

static void analyse_children(Analysis *analysis, const Block *block) {
  VECTOR_EACH (Statement *const, each, block->statements) {
    const Statement *statement = *each;
    if (statement->kind == STATEMENT_GROUP)
      analyse_children(analysis, statement->body);
    else if (statement->kind == STATEMENT_IF)
      analysis->demands[statement->id] = analyse_branches(analysis, statement);
    else if (statement_is_closure(statement))
      analysis->demands[statement->id] = analyse_closure(analysis, statement);
  }
}

static void add_statement(Analysis *analysis, Demand *demand, const Statement *statement) {
  const Demand *inner = &analysis->demands[statement->id];
  if (flow_effects(analysis->graph, statement) & EFFECTS_OUTSIDE ||
      (statement->kind == STATEMENT_IF && inner->has_barrier)) {
    *demand = (Demand){.has_barrier = true};
    analysis->stamp++;
  }
  if (statement->kind == STATEMENT_THUNK)
    analysis->is_strict[statement->id] = is_stamped(analysis, statement_result(statement));
  if (statement->kind == STATEMENT_IF || analysis->is_strict[statement->id])
    add_some(analysis, demand, inner->forced, UINT32_MAX);
  if (statement->kind == STATEMENT_CALL) add_call(analysis, demand, statement);
  if (statement->kind == STATEMENT_FORCE)
    add_force(analysis, demand, statement_operand(statement, 0));
}

static Demand analyse_block(Analysis *analysis, const Block *block) {
  analyse_children(analysis, block);
  Demand demand = {0};
  analysis->stamp++;
  VECTOR_EACH_REVERSED (Statement *const, statement, block->statements)
    if ((*statement)->kind != STATEMENT_GROUP) add_statement(analysis, &demand, *statement);
  uint32_t kept = 0;
  VECTOR_EACH (Value *, variable, demand.forced)
    if ((*variable)->block != block || !(*variable)->definition)
      demand.forced.items[kept++] = *variable;
  demand.forced.count = kept;
  return demand;
}

// Every parameter starts out strict, and the rounds find those that are not.
static void analyse(Analysis *analysis) {
  const FlowGraph *graph = analysis->graph;
  analysis->has_changed = true;
  for (uint32_t round = 0; analysis->has_changed; round++) {
    for (uint32_t id = 0; round == MOST_ROUNDS && id < graph->place_count; id++)
      analysis->is_lazy[id] = true;
    analysis->has_changed = false;
    analysis->demands = ARENA_ARRAY(&analysis->round, Demand, graph->program->statement_count);
    analyse_block(analysis, graph->program->body);
    arena_free(&analysis->round);
  }
}

static bool force_arguments(const Analysis *analysis, Statement *call) {
  const Flow *flow = flow_of_operand(analysis->graph, call);
  Builder instead = build_instead_of(analysis->graph->program, call);
  for (uint32_t i = 1; i < call->operands.count; i++)
    if (is_strict_in(analysis, flow, i - 1))
      call->operands.items[i] = build_force(instead, statement_operand(call, i));
  if (instead.block->statements.count == 0) return false;
  statement_wrap(instead, call);
  return true;
}

static bool mark_parameters(const Analysis *analysis, const Statement *function) {
  bool has_changed = false;
  for (uint32_t i = 0; i < function->parameters.count; i++) {
    Value *parameter = function->parameters.items[i];
    if (parameter->is_evaluated ||
        !is_strict_in(analysis, flow_of_result(analysis->graph, function), i))
      continue;
    parameter->is_evaluated = has_changed = true;
  }
  return has_changed;
}

bool evaluate_strict(FlowGraph *graph) {
  Program *program = graph->program;
  Analysis analysis = {.graph = graph,
                       .round = {.on_exhaustion = graph->arena.on_exhaustion},
                       .is_strict = ARENA_ARRAY(&graph->arena, bool, program->statement_count),
                       .is_lazy = ARENA_ARRAY(&graph->arena, bool, graph->place_count),
                       .stamps = ARENA_ARRAY(&graph->arena, uint32_t, program->value_count)};
  flow_find_effects(graph);
  analyse(&analysis);
  bool has_changed = false;
  Workload workload = workload_of(graph);
  VECTOR_EACH (Statement *, each, graph->statements) {
    Statement *statement = *each;
    if (statement->kind == STATEMENT_CALL) has_changed |= force_arguments(&analysis, statement);
    if (statement->kind == STATEMENT_FUNCTION) has_changed |= mark_parameters(&analysis, statement);
    if (statement->kind == STATEMENT_THUNK && analysis.is_strict[statement->id] &&
        workload_take(&workload, statement)) {
      thunk_evaluate_in_place(statement);
      has_changed = true;
    }
  }
  return has_changed;
}
