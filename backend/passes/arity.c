// Arity raising. If every function of a class does nothing with its argument but return another
// function, the class takes the arguments of both at once. Each call becomes a curried function
// around one saturated call, which the simplifier removes where the rest of the arguments follow.
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

enum { MOST_LEVELS = 16 };

typedef struct Raising {
  uint32_t longest_chain; // of calls, each on the result of the one before
  uint32_t levels;
  uint32_t parameter_counts[MOST_LEVELS];
} Raising;

// The function that is all that this one's body does.
static Statement *inner_function(const Statement *function) {
  Statement *tail = function->body->statements.count == 1 ? block_tail(function->body) : NULL;
  return tail && tail->kind == STATEMENT_FUNCTION && !tail->fusion ? tail : NULL;
}

static void measure_chain(FlowGraph *graph, Raising **raisings, const Statement *call) {
  for (uint32_t length = 2; length <= MOST_LEVELS; length++) {
    call = value_made_by(statement_operand(call, 0), STATEMENT_CALL);
    const Flow *flow = call ? flow_of_operand(graph, call) : NULL;
    if (!flow) return;
    if (!raisings[flow->id]) raisings[flow->id] = ARENA_NEW(&graph->arena, Raising);
    if (raisings[flow->id]->longest_chain < length) raisings[flow->id]->longest_chain = length;
  }
}

static void choose_levels(const Flow *flow, Raising *raising) {
  raising->levels = flow_is_functions(flow) ? raising->longest_chain : 0;
  VECTOR_EACH (Statement *const, each, flow->functions) {
    uint32_t level = 0;
    for (const Statement *function = *each; function && level < raising->levels; level++) {
      if (each == flow->functions.items)
        raising->parameter_counts[level] = function->parameters.count;
      if (function->parameters.count != raising->parameter_counts[level] ||
          function->body->results.count != 1)
        break;
      function = inner_function(function);
    }
    raising->levels = level;
  }
}

// The functions that gather the arguments from `level` on, around the call with all of them.
static Value *gather_arguments(Builder at, const Raising *raising, uint32_t level,
                               Values operands) {
  Program *program = at.program;
  if (level == raising->levels)
    return build_value(at, (Statement){.kind = STATEMENT_CALL, .operands = operands}, true);
  Values parameters = {0};
  for (uint32_t i = 0; i < raising->parameter_counts[level]; i++) {
    VECTOR_PUSH(&program->arena, &parameters, program_variable(program, NULL, false));
    VECTOR_PUSH(&program->arena, &operands, parameters.items[i]);
  }
  Builder inside = build_inside(at);
  Value *function = program_variable(program, NULL, true);
  build_function_as(at, function, parameters, inside.block);
  build_end(inside, gather_arguments(inside, raising, level + 1, operands));
  return function;
}

static void absorb(Program *program, Statement *function, uint32_t levels) {
  for (uint32_t level = 1; level < levels; level++) {
    Statement *inner = inner_function(function);
    VECTOR_EACH (Value *, parameter, inner->parameters)
      VECTOR_PUSH(&program->arena, &function->parameters, *parameter);
    function->body = inner->body;
    inner->body = NULL;
  }
}

static uint32_t levels_of(Raising *const *raisings, const Flow *flow) {
  return flow && raisings[flow->id] ? raisings[flow->id]->levels : 0;
}

// The new functions belong to the classes of the results, and are raised as those are.
static void raise_call(FlowGraph *graph, Raising *const *raisings, const Flow *flow,
                       Statement *call) {
  Builder instead = build_instead_of(graph->program, call);
  const Raising *raising = raisings[flow->id];
  Value *partial = gather_arguments(instead, raising, 1, call->operands);
  statement_replace(call, build_end(instead, partial));
  for (Statement *function = partial->definition; function; function = inner_function(function)) {
    flow = flow->results.items[0]->flow;
    uint32_t levels = levels_of(raisings, flow);
    absorb(graph->program, function, levels);
    for (; levels > 1; levels--) flow = flow->results.items[0]->flow;
  }
}

// A function in the middle of a curried one that is raised only part of the way could be asked for
// more levels than the partial application that stands for it has.
static void limit_results(Raising *const *raisings, const Flow *flow) {
  for (uint32_t left = levels_of(raisings, flow); left > 1; left--) {
    flow = flow->results.items[0]->flow;
    if (levels_of(raisings, flow) > left - 1) raisings[flow->id]->levels = left - 1;
  }
}

bool raise_arity(FlowGraph *graph) {
  Raising **raisings = ARENA_ARRAY(&graph->arena, Raising *, graph->flow_count);
  VECTOR_EACH (Statement *, each, graph->statements)
    if ((*each)->kind == STATEMENT_CALL) measure_chain(graph, raisings, *each);
  VECTOR_EACH (Flow *, flow, graph->flows)
    if (raisings[(*flow)->id]) choose_levels(*flow, raisings[(*flow)->id]);
  for (uint32_t round = 0; round < MOST_LEVELS; round++)
    VECTOR_EACH (Flow *, flow, graph->flows) limit_results(raisings, *flow);

  bool has_changed = false;
  VECTOR_EACH (Statement *, each, graph->statements) {
    Statement *statement = *each;
    if (statement->kind == STATEMENT_FUNCTION && statement->body)
      absorb(graph->program, statement, levels_of(raisings, flow_of_result(graph, statement)));
    const Flow *flow = statement->kind == STATEMENT_CALL ? flow_of_operand(graph, statement) : NULL;
    if (levels_of(raisings, flow) < 2) continue;
    raise_call(graph, raisings, flow, statement);
    has_changed = true;
  }
  return has_changed;
}
