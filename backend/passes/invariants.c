// What is the same each time round a loop is worked out once. C compilers cannot do this for a
// force, nor for a load in a loop that stores. A loop has the shape
//
//   f(x) = header; if test then leave else (round; f(y))
//
// and becomes a function that starts a new loop, with the invariants as further parameters:
//
//   f(x) = header; v = if test then nothing else invariants; loop(x, v)
//
// Those come from the part of `round` that always runs, so nothing is forced that would not be.
#include "backend/analysis/facts.h"
#include "backend/passes/copy.h"
#include "backend/passes/passes.h"

enum { LONGEST_HEADER = 12, MOST_HOISTED = 8, LONGEST_LOOP = 400 };

typedef struct Loop {
  Statement *function;
  Statements calls; // to itself, in tail position
  Statement *choice;
  Block *round;
  Statements hoisted;
} Loop;

typedef struct Hoister {
  Copier copier;
  FlowGraph *graph;
  const Statement **varies_in; // by variable: the loop in which it does
} Hoister;

static void find_own_calls(FlowGraph *graph, Loop *loop, const Block *block) {
  Statement *tail = block_tail(block);
  if (tail && tail->kind == STATEMENT_IF) {
    find_own_calls(graph, loop, tail->body);
    find_own_calls(graph, loop, tail->otherwise);
  } else if (tail && tail->kind == STATEMENT_CALL &&
             statement_operand(tail, 0)->definition == loop->function) {
    VECTOR_PUSH(&graph->arena, &loop->calls, tail);
  }
}

static bool find_round(FlowGraph *graph, Loop *loop) {
  const Block *body = loop->function->body;
  Usage usage = statement_result(loop->function)->usage;
  loop->choice = block_tail(body);
  if (usage.calls != usage.count || !loop->choice || loop->choice->kind != STATEMENT_IF ||
      body->statements.count > LONGEST_HEADER || loop->function->work > LONGEST_LOOP)
    return false;
  find_own_calls(graph, loop, loop->choice->body);
  uint32_t in_body = loop->calls.count;
  find_own_calls(graph, loop, loop->choice->otherwise);
  loop->round = in_body ? loop->choice->body : loop->choice->otherwise;
  return loop->calls.count && (in_body == 0 || in_body == loop->calls.count);
}

// The parameter itself, or the result of forcing it.
static bool is_passed_on(const Loop *loop, uint32_t index) {
  VECTOR_EACH (Statement *const, call, loop->calls) {
    const Value *argument = statement_operand(*call, index + 1);
    const Statement *force = value_made_by(argument, STATEMENT_FORCE);
    if ((force ? statement_operand(force, 0) : argument) != loop->function->parameters.items[index])
      return false;
  }
  return true;
}

static bool is_cell(const Flow *flow) { return flow->sort != SORT_ARRAY && flow->elements.count; }

// It gives the same each time, and may be done twice or a little early.
static bool is_repeatable(FlowGraph *graph, const Statement *statement) {
  if (statement->kind == STATEMENT_OPERATE) {
    const OperatorInfo *info = operator_info(statement->operation);
    // A cell that is passed on could no longer be a part of its array.
    if (statement->operation == OPERATOR_INDEX) return !is_cell(flow_of_result(graph, statement));
    return info->safety != SAFETY_EFFECT &&
           (info->result == SORT_INTEGER || info->result == SORT_REAL);
  }
  return statement->kind == STATEMENT_FIELD || statement->kind == STATEMENT_TAG ||
         statement->kind == STATEMENT_PAYLOAD ||
         (statement->kind == STATEMENT_FORCE && !flow_effects(graph, statement));
}

static bool reaches_outside(FlowGraph *graph, const Statement *statement) {
  const Block *branches[] = {statement->body, statement->otherwise};
  for (int i = 0; i < 2 && statement_is_choice(statement); i++)
    VECTOR_EACH (Statement *const, inner, branches[i]->statements)
      if (reaches_outside(graph, *inner)) return true;
  return flow_effects(graph, statement) & EFFECTS_OUTSIDE;
}

static void note_varying(Hoister *hoister, const Loop *loop, const Statement *statement) {
  VECTOR_EACH (Value *const, result, statement->results)
    hoister->varies_in[(*result)->id] = loop->function;
  if (statement->kind != STATEMENT_GROUP) return;
  VECTOR_EACH (Statement *const, member, statement->body->statements)
    note_varying(hoister, loop, *member);
}

static bool is_invariant(const Hoister *hoister, const Loop *loop, const Statement *statement) {
  VECTOR_EACH (Value *const, operand, statement->operands)
    if (value_is_variable(*operand) && hoister->varies_in[(*operand)->id] == loop->function)
      return false;
  return is_repeatable(hoister->graph, statement);
}

static bool is_worth_hoisting(const Statement *statement) {
  return statement->kind != STATEMENT_OPERATE || statement->operation == OPERATOR_INDEX;
}

// Past a branch or a division, which may be a check, only a force is sure to be safe without it.
static void choose_from(Hoister *hoister, Loop *loop, const Block *block) {
  bool is_past_check = false;
  VECTOR_EACH (Statement *const, each, block->statements) {
    if (*each == loop->choice || reaches_outside(hoister->graph, *each)) return;
    is_past_check |= statement_is_choice(*each);
    if (loop->hoisted.count < MOST_HOISTED && is_invariant(hoister, loop, *each) &&
        (!is_past_check || (*each)->kind == STATEMENT_FORCE))
      VECTOR_PUSH(&hoister->graph->arena, &loop->hoisted, *each);
    else
      note_varying(hoister, loop, *each);
    is_past_check |= checked_divisor(*each) != NULL;
  }
}

static bool choose_hoisted(Hoister *hoister, Loop *loop) {
  const Statement *function = loop->function;
  VECTOR_EACH (Statement *const, each, function->body->statements)
    if (*each != loop->choice && !is_repeatable(hoister->graph, *each)) return false;
  for (uint32_t i = 0; i < function->parameters.count; i++)
    if (!is_passed_on(loop, i)) hoister->varies_in[function->parameters.items[i]->id] = function;
  choose_from(hoister, loop, function->body);
  choose_from(hoister, loop, loop->round);
  VECTOR_EACH (Statement *, each, loop->hoisted)
    if (is_worth_hoisting(*each)) return true;
  return false;
}

// The values of the hoisted statements, for the first time round.
static Values build_invariants(Hoister *hoister, Builder at, const Loop *loop) {
  Program *program = at.program;
  Copier *copier = &hoister->copier;
  VECTOR_EACH (Statement *const, each, loop->function->body->statements)
    if (*each != loop->choice) copy_statement(copier, at, *each);
  Builder entered = build_inside(at), left = build_inside(at);
  Statement choice = {.kind = STATEMENT_IF, .operands = copy_uses(copier, loop->choice->operands)};
  VECTOR_EACH (Statement *const, each, loop->hoisted) {
    const Value *old = statement_result(*each);
    bool is_in_header = old->block != loop->round;
    if (!is_in_header) copy_statement(copier, entered, *each);
    Value *value = copy_uses(copier, (*each)->results).items[0];
    VECTOR_PUSH(&program->arena, &entered.block->results, value);
    VECTOR_PUSH(&program->arena, &left.block->results,
                is_in_header ? value : constant_nothing(program));
    VECTOR_PUSH(&program->arena, &choice.results,
                program_variable(program, old->name, old->is_evaluated));
  }
  bool is_body = loop->round == loop->choice->body;
  choice.body = is_body ? entered.block : left.block;
  choice.otherwise = is_body ? left.block : entered.block;
  return build_statement(at, choice)->results;
}

static void append_values(Program *program, Values *values, Values added) {
  *values = values_of(program, values->items, values->count);
  VECTOR_EACH (Value *, value, added) VECTOR_PUSH(&program->arena, values, *value);
}

// A hoisted statement gives way to a new parameter.
static Values take_as_parameters(Program *program, const Loop *loop) {
  Values parameters = {0};
  VECTOR_EACH (Statement *const, each, loop->hoisted) {
    const Value *old = statement_result(*each);
    Value *parameter = program_variable(program, old->name, old->is_evaluated);
    VECTOR_PUSH(&program->arena, &parameters, parameter);
    statement_replace(*each, build_end(build_instead_of(program, *each), parameter));
  }
  return parameters;
}

static void hoist(Hoister *hoister, const Loop *loop) {
  Program *program = hoister->graph->program;
  Statement *function = loop->function;
  Value *inner = program_variable(program, statement_result(function)->name, true);
  Builder beside = build_instead_of(program, function), start = build_inside(beside);
  Values outer_parameters = copy_bindings(&hoister->copier, function->parameters);
  Statement call = {.kind = STATEMENT_CALL, .operands = VALUES(program, inner)};
  append_values(program, &call.operands, outer_parameters);
  append_values(program, &call.operands, build_invariants(hoister, start, loop));
  copier_forget(&hoister->copier);
  VECTOR_EACH (Value *, result, loop->calls.items[0]->results)
    VECTOR_PUSH(&program->arena, &call.results,
                program_variable(program, NULL, (*result)->is_evaluated));
  start.block->results = values_of(program, call.results.items, call.results.count);
  build_statement(start, call);

  Values parameters = function->parameters;
  // Before the statements give way, since that hides which argument is a force of which parameter.
  VECTOR_EACH (Statement *const, own, loop->calls)
    for (uint32_t i = 0; i < parameters.count; i++)
      if (hoister->varies_in[parameters.items[i]->id] != function)
        (*own)->operands.items[i + 1] = parameters.items[i];
  Values added = take_as_parameters(program, loop);
  VECTOR_EACH (Statement *const, own, loop->calls) {
    (*own)->operands.items[0] = inner;
    append_values(program, &(*own)->operands, added);
  }
  append_values(program, &parameters, added);
  build_function_as(beside, inner, parameters, function->body);
  function->parameters = outer_parameters;
  function->body = start.block;
  add_companions(program, function, beside.block);
}

bool hoist_invariants(FlowGraph *graph) {
  flow_find_effects(graph);
  Hoister hoister = {
      .copier = copier_for(graph),
      .graph = graph,
      .varies_in = ARENA_ARRAY(&graph->arena, const Statement *, graph->program->value_count)};
  VECTOR(Loop) loops = {0};
  VECTOR_EACH (Statement *, each, graph->statements) {
    Loop loop = {.function = *each};
    if ((*each)->kind == STATEMENT_FUNCTION && (*each)->is_recursive && find_round(graph, &loop) &&
        choose_hoisted(&hoister, &loop))
      VECTOR_PUSH(&graph->arena, &loops, loop);
  }
  VECTOR_EACH (Loop, loop, loops) hoist(&hoister, loop);
  if (loops.count) take_census(graph->program);
  return loops.count > 0;
}
