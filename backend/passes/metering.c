// The same code runs inside and outside trials, so few places should burn. A search from the sites
// adds the cost of each function to its callers', and a function burns for itself only if it closes
// a cycle or has become dear. A thunk always does, but only in a trial.
//
// In a small loop or recursion that only computes, burning would be much of the work. That keeps
// its code, and gets a twin that burns, for trials to call instead.
#include "backend/passes/metering.h"

#include <string.h>

#include "backend/ir/foreign.h"
#include "backend/passes/copy.h"
#include "support/larger.h"

enum { DEAR = 200, LARGEST_TWIN = 150, LEAST_ROUNDED = 32 };

typedef struct Meter {
  bool is_reached, is_open;
  bool burns;
  uint32_t cost; // of its longest path, with the callees that do not burn
  Value *twin;
  Block *with_twin;
} Meter;

typedef struct Metering {
  Copier copier;
  CallGraph *calls;
  Meter *meters; // by node
  CallNodes thunks_to_visit;
} Metering;

static Meter *meter_of(const Metering *metering, const Statement *closure) {
  return &metering->meters[metering->calls->closures[closure->id]->id];
}

static uint32_t cost_of_running(Metering *metering, CallNode *node, Meter *caller);

static uint32_t own_cost(const Statement *statement) {
  if (statement->kind == STATEMENT_OPERATE) return operator_info(statement->operation)->cost;
  return statement->kind == STATEMENT_FOREIGN ? foreign_cost(statement->foreign) : 1;
}

static uint32_t path_cost(Metering *metering, const Block *block, Meter *meter) {
  uint32_t cost = 0;
  VECTOR_EACH (Statement *const, each, block->statements) {
    const Statement *statement = *each;
    CallNode *target = call_graph_target(metering->calls, statement);
    if (target) cost += cost_of_running(metering, target, meter);
    if (statement_is_choice(statement)) {
      uint32_t then = path_cost(metering, statement->body, meter);
      cost += larger(then, path_cost(metering, statement->otherwise, meter));
    }
    cost += own_cost(statement) < COST_UNBOUNDED ? 1 + own_cost(statement) / 4 : 1;
  }
  return cost;
}

static void visit(Metering *metering, CallNode *node) {
  Meter *meter = &metering->meters[node->id];
  meter->is_open = true;
  if (node->closure) meter->cost = 1 + path_cost(metering, node->closure->body, meter);
  for (uint32_t i = 0; !node->closure && i < node->runs.count; i++) {
    uint32_t cost = cost_of_running(metering, node->runs.items[i], meter);
    meter->cost = larger(meter->cost, cost);
  }
  meter->is_open = false;
  meter->burns |= meter->cost > DEAR;
}

// A class has no code, so if it closes a cycle, its callers burn for it.
static uint32_t cost_of_running(Metering *metering, CallNode *node, Meter *caller) {
  Meter *meter = &metering->meters[node->id];
  bool is_thunk = node->closure && node->closure->kind == STATEMENT_THUNK;
  if (!meter->is_reached) {
    meter->is_reached = true;
    if (is_thunk)
      VECTOR_PUSH(&metering->calls->flows->arena, &metering->thunks_to_visit, node);
    else
      visit(metering, node);
  }
  if (is_thunk) return 0;
  if (meter->is_open && node->closure) meter->burns = true;
  if (node->closure) return meter->burns ? 0 : meter->cost;
  caller->burns |= meter->is_open;
  return meter->cost;
}

// Whether the block only computes and calls `function`. Counts its statements off `room`.
static bool only_computes(const Block *block, const Statement *function, uint32_t *room) {
  for (uint32_t i = 0; block && i < block->statements.count; i++) {
    const Statement *statement = block->statements.items[i];
    if (--*room == 0 || statement_is_allocation(statement) ||
        (statement->kind == STATEMENT_CALL &&
         statement_operand(statement, 0)->definition != function) ||
        !only_computes(statement->body, function, room) ||
        !only_computes(statement->otherwise, function, room))
      return false;
  }
  return true;
}

static bool deserves_twin(const Statement *function) {
  Usage usage = statement_result(function)->usage;
  uint32_t room = LARGEST_TWIN;
  return function->is_recursive && usage.calls == usage.count &&
         only_computes(function->body, function, &room);
}

static void build_effect(Builder at, Operator operation, Value *operand) {
  build_statement(at, (Statement){.kind = STATEMENT_OPERATE,
                                  .operation = operation,
                                  .operands = VALUES(at.program, operand)});
}

static bool reads_whole_strings(const Statement *statement) {
  if (statement->kind == STATEMENT_FOREIGN)
    return !statement->foreign->foreign->has_effect && own_cost(statement) >= COST_UNBOUNDED &&
           !foreign_burns_itself(statement->foreign);
  Operator operation = statement->operation;
  return statement->kind == STATEMENT_OPERATE &&
         (operation == OPERATOR_STRING_EQUAL || operation == OPERATOR_STRING_COMPARE ||
          operation == OPERATOR_QUOTE);
}

// The runtime's functions take time in proportion to their strings, and it burns itself where it
// flattens a rope or extends an array. Any other C function may take forever.
static void burn_before(Builder at, const Statement *statement, Values operands) {
  if (!reads_whole_strings(statement)) return;
  const Term *call = statement->kind == STATEMENT_FOREIGN ? statement->foreign : NULL;
  if (call && strncmp(call->foreign->name, "cp_", 3) != 0) {
    build_effect(at, OPERATOR_BURN_FOR_SIZE, constant_integer(at.program, INT64_MAX));
    return;
  }
  for (uint32_t i = 0; i < operands.count; i++) {
    Sort sort = call ? sort_of_type(call->operands.items[i]->type)
                     : operator_operand(statement->operation, i);
    if (sort == SORT_STRING)
      build_effect(at, OPERATOR_BURN_FOR_SIZE,
                   build_operation(at, OPERATOR_STRING_SIZE, operands.items[i], NULL));
  }
}

static void copy_with_burning(Copier *copier, Builder at, const Statement *statement) {
  burn_before(at, statement, copy_uses(copier, statement->operands));
  copy_statement(copier, at, statement);
}

static void build_twin(Metering *metering, Statement *function, Meter *meter) {
  Program *program = metering->calls->flows->program;
  Copier *copier = &metering->copier;
  Builder beside = build_instead_of(program, function);
  Builder inside = build_inside(beside);
  meter->twin = copy_bindings(copier, function->results).items[0];
  Values parameters = copy_bindings(copier, function->parameters);
  build_effect(inside, OPERATOR_BURN, constant_integer(program, meter->cost));
  inside.block->results = copy_statements(copier, inside, function->body);
  build_function_as(beside, meter->twin, parameters, inside.block);
  copier_forget(copier);
  meter->with_twin = beside.block;
}

static void choose_twin_in_trials(Program *program, Statement *call, Value *twin) {
  Builder instead = build_instead_of(program, call);
  Statement choice = {.kind = STATEMENT_IF};
  choice.operands = VALUES(
      program, build_operation(instead, OPERATOR_IS_IN_TRIAL, constant_integer(program, 0), NULL));
  Block **branches[] = {&choice.body, &choice.otherwise};
  for (int i = 0; i < 2; i++) {
    Statement original = *call;
    Builder branch = build_inside(instead);
    Statement *copy = statement_wrap(branch, &original);
    copy->operands = values_of(program, call->operands.items, call->operands.count);
    if (i == 0) copy->operands.items[0] = twin;
    *branches[i] = branch.block;
  }
  choice.results = call->results;
  *call = choice;
  statement_wrap(instead, call);
}

static void meter_statement(Metering *metering, Statement *statement) {
  Program *program = metering->calls->flows->program;
  const CallNode *target =
      statement->kind == STATEMENT_CALL ? call_graph_target(metering->calls, statement) : NULL;
  if (target && metering->meters[target->id].twin) {
    choose_twin_in_trials(program, statement, metering->meters[target->id].twin);
  } else if (reads_whole_strings(statement)) {
    Builder instead = build_instead_of(program, statement);
    burn_before(instead, statement, statement->operands);
    if (instead.block->statements.count) statement_wrap(instead, statement);
  }
}

// A large cost sums up much code, and an edit of any of that should seldom change the C here.
static uint32_t rounded(const FlowGraph *graph, uint32_t cost) {
  if (cost < LEAST_ROUNDED || !flow_is_of_large_program(graph)) return cost;
  uint32_t step = 1;
  while (step * 4 <= cost) step *= 2;
  return (cost + step / 2) / step * step;
}

static void meter_closure(const FlowGraph *graph, Statement *closure, const Meter *meter) {
  Program *program = graph->program;
  uint32_t cost = rounded(graph, meter->cost);
  if (closure->kind == STATEMENT_THUNK) {
    closure->fuel = cost;
  } else if (meter->twin) {
    add_companions(program, closure, meter->with_twin);
  } else if (meter->burns) {
    Builder start = build_instead_of(program, closure);
    build_effect(start, OPERATOR_BURN, constant_integer(program, cost));
    VECTOR_EACH (Statement *, statement, closure->body->statements)
      VECTOR_PUSH(&program->arena, &start.block->statements, *statement);
    closure->body->statements = start.block->statements;
  }
}

void meter_from(CallGraph *calls, CallNodes sites) {
  FlowGraph *graph = calls->flows;
  Metering metering = {
      copier_for(graph), calls, ARENA_ARRAY(&graph->arena, Meter, calls->node_count), {0}};
  metering.copier.rewrite = copy_with_burning;
  Meter outside = {0};
  VECTOR_EACH (CallNode *, site, sites) cost_of_running(&metering, *site, &outside);
  while (metering.thunks_to_visit.count)
    visit(&metering, metering.thunks_to_visit.items[--metering.thunks_to_visit.count]);

  Statements reached = {0};
  VECTOR_EACH (Statement *, each, graph->statements) {
    if (!statement_is_closure(*each) || !meter_of(&metering, *each)->is_reached) continue;
    VECTOR_PUSH(&graph->arena, &reached, *each);
    if ((*each)->kind == STATEMENT_FUNCTION && deserves_twin(*each))
      build_twin(&metering, *each, meter_of(&metering, *each));
  }
  VECTOR_EACH (Statement *, each, graph->statements) {
    const Meter *around = (*each)->owner ? meter_of(&metering, (*each)->owner) : NULL;
    if (around && around->is_reached && !around->twin) meter_statement(&metering, *each);
  }
  VECTOR_EACH (Statement *, each, reached) meter_closure(graph, *each, meter_of(&metering, *each));
}
