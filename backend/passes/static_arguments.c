// The static argument transformation (Santos). A recursive function that hands a function on to
// itself unchanged becomes a wrapper around a local loop that captures it instead. The wrapper is
// not recursive, so the simplifier can copy it to where the function is known.
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

typedef struct Candidate {
  Statement *function;
  Statements own_calls;
  bool *is_static; // by parameter
} Candidate;

static void find_own_calls(FlowGraph *graph, Candidate *candidate, const Block *block) {
  if (!block) return;
  VECTOR_EACH (Statement *const, each, block->statements) {
    if ((*each)->kind == STATEMENT_CALL &&
        statement_operand(*each, 0) == statement_result(candidate->function))
      VECTOR_PUSH(&graph->arena, &candidate->own_calls, *each);
    find_own_calls(graph, candidate, (*each)->body);
    find_own_calls(graph, candidate, (*each)->otherwise);
  }
}

// The parameter itself, or the result of forcing it.
static bool is_same(const Value *argument, const Value *parameter) {
  const Statement *force = value_made_by(argument, STATEMENT_FORCE);
  return (force ? statement_operand(force, 0) : argument) == parameter;
}

static bool holds_functions(FlowGraph *graph, const Value *parameter) {
  const Flow *flow = flow_of(graph, parameter);
  return flow->functions.count && flow->calls.count;
}

static bool find_static(FlowGraph *graph, Candidate *candidate) {
  Values parameters = candidate->function->parameters;
  bool is_higher_order = false;
  VECTOR_EACH (Value *, parameter, parameters)
    is_higher_order |= holds_functions(graph, *parameter);
  if (!is_higher_order) return false;
  find_own_calls(graph, candidate, candidate->function->body);
  candidate->is_static = ARENA_ARRAY(&graph->arena, bool, parameters.count);
  bool has_static = false;
  for (uint32_t i = 0; i < parameters.count; i++) {
    candidate->is_static[i] = holds_functions(graph, parameters.items[i]);
    VECTOR_EACH (Statement *, call, candidate->own_calls)
      candidate->is_static[i] &= is_same(statement_operand(*call, i + 1), parameters.items[i]);
    has_static |= candidate->is_static[i];
  }
  return has_static;
}

static Values without_static(Program *program, const Candidate *candidate, Value *first,
                             Value *const *items) {
  Values kept = values_of(program, &first, first != NULL);
  for (uint32_t i = 0; i < candidate->function->parameters.count; i++)
    if (!candidate->is_static[i]) VECTOR_PUSH(&program->arena, &kept, items[i]);
  return kept;
}

static void wrap_loop(Program *program, const Candidate *candidate) {
  Statement *function = candidate->function;
  Value *loop = program_variable(program, statement_result(function)->name, true);
  VECTOR_EACH (Statement *const, call, candidate->own_calls)
    (*call)->operands = without_static(program, candidate, loop, (*call)->operands.items + 1);
  Builder wrapper = build_instead_of(program, function);
  Builder group = build_inside(wrapper);
  Value **parameters = function->parameters.items;
  build_function_as(group, loop, without_static(program, candidate, NULL, parameters),
                    function->body);
  build_group(wrapper, group);
  for (uint32_t i = 0; i < function->parameters.count; i++)
    if (!candidate->is_static[i])
      parameters[i] = program_variable(program, parameters[i]->name, parameters[i]->is_evaluated);
  Statement start = {.kind = STATEMENT_CALL,
                     .operands = without_static(program, candidate, loop, parameters)};
  function->body = build_end(wrapper, build_value(wrapper, start, true));
}

bool expose_static_arguments(FlowGraph *graph) {
  bool has_changed = false;
  VECTOR_EACH (Statement *, each, graph->statements) {
    if ((*each)->kind != STATEMENT_GROUP || (*each)->body->statements.count != 1) continue;
    Candidate candidate = {.function = (*each)->body->statements.items[0]};
    if (candidate.function->kind != STATEMENT_FUNCTION || candidate.function->is_kept ||
        candidate.function->body->results.count != 1 ||
        !candidate.function->body->results.items[0]->is_evaluated ||
        !find_static(graph, &candidate))
      continue;
    wrap_loop(graph->program, &candidate);
    has_changed = true;
  }
  return has_changed;
}
