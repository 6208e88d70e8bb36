// Speculation, for the thunks that cheap eagerness had to leave because they might fail, might
// force another, or might loop. Where such a thunk is made, a copy of its body is tried first. The
// copy gives up instead of failing or running a thunk, and the functions that it calls are copies
// that also give up when their fuel runs out. Only then is the thunk built. This is a bounded form
// of optimistic evaluation (Ennals and Peyton Jones), with nothing to undo, since the copies are
// pure.
//
// It is what keeps `xs !! i` from leaving a thunk, and with it the old array, in every new one.
#include "backend/ir/foreign.h"
#include "backend/passes/copy.h"
#include "backend/passes/passes.h"

enum { LARGEST_THUNK = 160, LARGEST_FUNCTION = 240, LEAST_GROWTH = 4000 };

typedef enum Verdict { UNKNOWN, FIT, UNFIT } Verdict;

typedef struct Original {
  Verdict verdict;
  uint32_t size;
  bool has_calls;
  Value *attempt; // the copy of a function
  Block *tried;   // the copy of a thunk's body, or a block that binds `attempt`
  bool can_give_up;
} Original;

typedef struct Speculation {
  Copier copier; // first, so that its rewriting can find the rest
  FlowGraph *graph;
  Original *originals; // by statement
  Statements wanted;   // functions whose copies are used
  uint32_t growth_left;
  bool can_give_up;
} Speculation;

static bool is_fit(Speculation *speculation, const Statement *closure);

static bool is_kept_or_passed(FlowGraph *graph, const Statement *thunk) {
  const Place *place = flow_place(graph, statement_result(thunk));
  for (const Edge *edge = place->out; edge; edge = edge->next_out)
    if (!edge->to->variable || !value_made_by(edge->to->variable, STATEMENT_FORCE)) return true;
  return false;
}

static bool block_is_fit(Speculation *speculation, const Block *block, Original *owner);

static bool inner_closure_is_fit(Speculation *speculation, const Statement *closure,
                                 Original *owner) {
  if (!is_fit(speculation, closure)) return false;
  const Original *inner = &speculation->originals[closure->id];
  owner->size += inner->size;
  if (closure->kind == STATEMENT_FUNCTION)
    return statement_result(closure)->usage.calls == statement_result(closure)->usage.count;
  owner->has_calls |= inner->has_calls;
  // A suspended call in a data structure is there to be lazy, and may well be infinite.
  return !closure->is_recursive &&
         !(inner->has_calls && is_kept_or_passed(speculation->graph, closure));
}

// The branch of a check that fails, whatever it does first; NULL if the statement is no check.
static const Block *failing_branch(const Statement *statement) {
  if (statement->kind != STATEMENT_IF || statement->results.count) return NULL;
  if (block_fails(statement->body) && !statement->otherwise->statements.count)
    return statement->body;
  return block_fails(statement->otherwise) && !statement->body->statements.count
             ? statement->otherwise
             : NULL;
}

static bool statement_is_fit(Speculation *speculation, const Statement *statement,
                             Original *owner) {
  if (statement_is_closure(statement)) return inner_closure_is_fit(speculation, statement, owner);
  if (failing_branch(statement)) return true;
  if (statement->kind == STATEMENT_OPERATE) {
    if (operator_quick_if(statement->operation)) return true;
    const OperatorInfo *info = operator_info(statement->operation);
    owner->size += info->cost / 4;
    return info->safety != SAFETY_EFFECT && info->cost < COST_UNBOUNDED;
  }
  if (statement->kind == STATEMENT_CALL) {
    const Statement *callee = value_made_by(statement_operand(statement, 0), STATEMENT_FUNCTION);
    owner->has_calls = true;
    return callee && is_fit(speculation, callee);
  }
  if (statement->kind == STATEMENT_FOREIGN) owner->size += foreign_cost(statement->foreign) / 4;
  return !statement->fusion && block_is_fit(speculation, statement->body, owner) &&
         block_is_fit(speculation, statement->otherwise, owner);
}

static bool block_is_fit(Speculation *speculation, const Block *block, Original *owner) {
  for (uint32_t i = 0; block && i < block->statements.count; i++)
    if (++owner->size > LARGEST_FUNCTION ||
        !statement_is_fit(speculation, block->statements.items[i], owner))
      return false;
  return true;
}

// A recursive function is taken to be fit while it is judged. What relied on that wrongly is not
// put right: a call of an unfit function becomes a guard that always gives up.
static bool is_fit(Speculation *speculation, const Statement *closure) {
  Original *original = &speculation->originals[closure->id];
  if (original->verdict == UNKNOWN) {
    original->verdict = FIT;
    if (closure->fusion || !block_is_fit(speculation, closure->body, original) ||
        original->size > LARGEST_FUNCTION)
      original->verdict = UNFIT;
  }
  return original->verdict == FIT;
}

static void guard(Speculation *speculation, Builder at, Value *condition) {
  speculation->can_give_up = true;
  build_statement(at,
                  (Statement){.kind = STATEMENT_GUARD, .operands = VALUES(at.program, condition)});
}

static Value *attempt_of(Speculation *speculation, Statement *function) {
  Original *original = &speculation->originals[function->id];
  if (!original->attempt) {
    original->attempt =
        program_variable(speculation->graph->program, statement_result(function)->name, true);
    VECTOR_PUSH(&speculation->graph->arena, &speculation->wanted, function);
  }
  return original->attempt;
}

static void copy_function(Speculation *speculation, Builder at, const Statement *function,
                          Value *variable) {
  Values parameters = copy_bindings(&speculation->copier, function->parameters);
  Builder inside = build_inside(at);
  Value *size = constant_integer(at.program, speculation->originals[function->id].size + 1);
  guard(speculation, inside, build_operation(inside, OPERATOR_SPEND_FUEL, size, NULL));
  inside.block->results = copy_statements(&speculation->copier, inside, function->body);
  at.span = function->span;
  build_function_as(at, variable, parameters, inside.block);
}

static void guard_operation(Speculation *speculation, Builder at, const Statement *copy) {
  Value *last = statement_operand(copy, copy->operands.count - 1);
  const Operator *test = operator_quick_if(copy->operation);
  if (test)
    guard(speculation, at,
          build_operation(at, *test, statement_operand(copy, 0),
                          copy->operands.count > 1 ? last : NULL));
  else if (copy->operation == OPERATOR_INDEX)
    guard(speculation, at,
          build_operation(at, OPERATOR_IN_BOUNDS, statement_operand(copy, 0), last));
  else if (copy->operation == OPERATOR_CHECK_INDEX)
    guard(speculation, at, build_operation(at, OPERATOR_BELOW, statement_operand(copy, 0), last));
  else if (copy->operation == OPERATOR_RANGE_LENGTH)
    guard(speculation, at,
          build_operation(at, OPERATOR_GREATER_EQUAL, statement_operand(copy, 0),
                          constant_integer(at.program, 0)));
  else if (operator_info(copy->operation)->safety == SAFETY_PARTIAL)
    guard(speculation, at,
          build_operation(at, OPERATOR_NOT_EQUAL, last, constant_integer(at.program, 0)));
}

static void redirect_call(Speculation *speculation, Builder at, Statement *copy, Value *callee) {
  speculation->can_give_up = copy->may_give_up = true;
  if (!is_fit(speculation, callee->definition))
    guard(speculation, at, constant_integer(at.program, 0));
  else if (!speculation->copier.renamed[callee->id])
    copy->operands.items[0] = attempt_of(speculation, callee->definition);
}

static void copy_plain(Speculation *speculation, Builder at, const Statement *statement) {
  Statement renamed = *statement;
  renamed.operands = copy_uses(&speculation->copier, statement->operands);
  if (statement->kind == STATEMENT_OPERATE && !statement->cannot_fail)
    guard_operation(speculation, at, &renamed);
  if (statement->kind == STATEMENT_FAIL) guard(speculation, at, constant_integer(at.program, 0));
  if (statement->kind == STATEMENT_CALL)
    redirect_call(speculation, at, &renamed, statement_operand(statement, 0));
  Statement *copy = copy_statement(&speculation->copier, at, statement);
  copy->operands = renamed.operands;
  copy->cannot_fail |= copy->kind == STATEMENT_OPERATE && (copy->operation == OPERATOR_INDEX ||
                                                           copy->operation == OPERATOR_CHECK_INDEX);
  copy->may_give_up = renamed.may_give_up;
  if (copy->kind == STATEMENT_FORCE) {
    copy->kind = STATEMENT_PEEK;
    speculation->can_give_up = true;
  }
}

static void copy_check(Speculation *speculation, Builder at, const Statement *check) {
  Value *condition = copy_uses(&speculation->copier, check->operands).items[0];
  if (failing_branch(check) == check->body)
    condition = build_operation(at, OPERATOR_EQUAL, condition, constant_integer(at.program, 0));
  guard(speculation, at, condition);
}

static void copy_as_attempt(Copier *copier, Builder at, const Statement *statement) {
  Speculation *speculation = (Speculation *)copier;
  if (statement->kind == STATEMENT_FUNCTION)
    copy_function(speculation, at, statement, copy_bindings(copier, statement->results).items[0]);
  else if (statement->kind == STATEMENT_THUNK)
    copier_rename(copier, statement_result(statement),
                  copy_statements(copier, at, statement->body).items[0]);
  else if (failing_branch(statement))
    copy_check(speculation, at, statement);
  else
    copy_plain(speculation, at, statement);
}

// A thunk that ends by forcing another can be that other, ready or not.
static Block *copy_thunk_body(Speculation *speculation, const Statement *thunk) {
  Block body = *thunk->body;
  const Statement *tail = block_tail(&body);
  if (tail && tail->kind == STATEMENT_FORCE) {
    body.statements.count--;
    body.results = tail->operands;
  }
  speculation->can_give_up = false;
  Block *copy =
      copy_block(&speculation->copier, build_instead_of(speculation->graph->program, thunk), &body);
  copier_forget(&speculation->copier);
  return copy;
}

// Whether the body starts out by forcing a thunk that was made just before it.
static bool needs_fresh_thunk(const Speculation *speculation, const Statement *thunk) {
  VECTOR_EACH (Statement *const, each, thunk->body->statements) {
    if ((*each)->kind != STATEMENT_FORCE) continue;
    const Statement *other = value_made_by(statement_operand(*each, 0), STATEMENT_THUNK);
    if (other && other->owner == thunk->owner && !speculation->originals[other->id].tried)
      return true;
  }
  return false;
}

static void consider(Speculation *speculation, const Statement *thunk) {
  Original *original = &speculation->originals[thunk->id];
  // It may have been judged inside a function that it calls, before that was found unfit.
  *original = (Original){0};
  if (thunk->is_recursive || statement_runs_once(thunk) || !is_fit(speculation, thunk) ||
      original->size > LARGEST_THUNK || original->size > speculation->growth_left ||
      needs_fresh_thunk(speculation, thunk))
    return;
  speculation->growth_left -= original->size;
  original->tried = copy_thunk_body(speculation, thunk);
  original->can_give_up = speculation->can_give_up;
}

static void try_first(Program *program, Statement *thunk, const Original *original) {
  if (!original->can_give_up) {
    statement_replace(thunk, original->tried);
    return;
  }
  Builder otherwise = build_instead_of(program, thunk);
  statement_wrap(otherwise, thunk);
  thunk->kind = STATEMENT_TRY;
  thunk->may_give_up = original->has_calls;
  thunk->body = original->tried;
  thunk->otherwise = otherwise.block;
}

bool speculate(FlowGraph *graph) {
  Program *program = graph->program;
  Speculation speculation = {.copier = copier_for(graph),
                             .graph = graph,
                             .originals =
                                 ARENA_ARRAY(&graph->arena, Original, program->statement_count),
                             .growth_left = LEAST_GROWTH + program->statement_count / 8};
  speculation.copier.rewrite = copy_as_attempt;
  VECTOR_EACH (Statement *, each, graph->statements)
    if ((*each)->kind == STATEMENT_THUNK) consider(&speculation, *each);
  for (uint32_t i = 0; i < speculation.wanted.count; i++) {
    const Statement *function = speculation.wanted.items[i];
    Original *original = &speculation.originals[function->id];
    Builder beside = build_instead_of(program, function);
    copy_function(&speculation, beside, function, original->attempt);
    copier_forget(&speculation.copier);
    original->tried = beside.block;
  }
  bool has_changed = false;
  VECTOR_EACH (Statement *, each, graph->statements) {
    const Original *original = &speculation.originals[(*each)->id];
    if (!original->tried) continue;
    if ((*each)->kind == STATEMENT_THUNK)
      try_first(program, *each, original);
    else
      add_companions(program, *each, original->tried);
    has_changed = true;
  }

  if (has_changed) take_census(program);
  return has_changed;
}
