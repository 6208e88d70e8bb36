// `sum (map f xs)` builds an array only to read each element once. Where a counted loop makes an
// array, and one other loop is all that reads it, the first becomes a function from an index to its
// element, which the second calls. The simplifier then inlines that, and an element that was a
// thunk meets the place that forces it.
#include "backend/analysis/counted.h"
#include "backend/analysis/streams.h"
#include "backend/ir/build.h"
#include "backend/ir/foreign.h"
#include "backend/passes/passes.h"

enum { LONGEST_TOTAL_CODE = 2000 };

// go i done = if i >= to then done else go (i + 1) (done ++ [x])
typedef struct Producer {
  Statement *start, *function;
  const Statement *push, *again;
  CountedLoop loop;
} Producer;

typedef struct Fuser {
  FlowGraph *graph;
  Statements *users; // by variable: what calls it, measures it or indexes it
  Streams streams;   // found when first needed
} Fuser;

static bool is_operation(const Statement *statement, Operator operation) {
  return statement && statement->kind == STATEMENT_OPERATE && statement->operation == operation;
}

static bool is_successor(const Value *value, const Value *counter) {
  const Statement *step = value->definition;
  return is_operation(step, OPERATOR_ADD) && statement_operand(step, 0) == counter &&
         statement_operand(step, 1)->kind == VALUE_INTEGER &&
         statement_operand(step, 1)->integer == 1;
}

static bool is_total(const Statement *statement, uint32_t *room);

static bool block_is_total(const Block *block, uint32_t *room) {
  VECTOR_EACH (Statement *const, each, block->statements)
    if (!is_total(*each, room)) return false;
  return true;
}

// It has no effect and comes to its end, so nobody can tell when it runs, or whether.
static bool is_total(const Statement *statement, uint32_t *room) {
  if (*room == 0) return false;
  --*room;
  if (statement->kind == STATEMENT_IF)
    return block_is_total(statement->body, room) && block_is_total(statement->otherwise, room);
  if (statement->kind == STATEMENT_FOREIGN)
    return foreign_cost(statement->foreign) < COST_UNBOUNDED;
  if (statement->kind != STATEMENT_CALL) return statement_is_removable(statement);
  const Statement *callee = value_made_by(statement_operand(statement, 0), STATEMENT_FUNCTION);
  return callee && !callee->is_recursive && block_is_total(callee->body, room);
}

static bool has_producer_shape(Producer *producer) {
  enum { TEST_AND_CHOICE = 2 };
  const Statement *function = producer->function;
  const CountedLoop *loop = &producer->loop;
  Value *counter = function->parameters.items[0], *done = function->parameters.items[1];
  if (!is_counted_loop(function, done, &producer->loop)) return false;
  producer->again = block_tail(loop->round);
  if (producer->again->kind != STATEMENT_CALL) return false;
  producer->push = statement_operand(producer->again, 2)->definition;
  return function->body->statements.count == TEST_AND_CHOICE && !loop->exit->statements.count &&
         function->body->results.count == 1 && loop->exit->results.items[0] == done &&
         done->usage.count == 2 && statement_result(producer->push)->usage.count == 1 &&
         producer->push->operation == OPERATOR_PUSH_BACK &&
         loop->test == function->body->statements.items[0] &&
         loop->test->operation == OPERATOR_GREATER_EQUAL && !loop->includes_bound &&
         statement_result(loop->test)->usage.count == 1 &&
         statement_operand(loop->test, 0) == counter && loop->bound != counter &&
         is_successor(statement_operand(producer->again, 1), counter);
}

static bool find_producer(Statement *call, Producer *producer) {
  if (call->kind != STATEMENT_CALL || call->operands.count != 3) return false;
  Statement *function = value_made_by(statement_operand(call, 0), STATEMENT_FUNCTION);
  const Statement *empty = value_made_by(statement_operand(call, 2), STATEMENT_ARRAY);
  *producer = (Producer){.start = call, .function = function};
  if (!function || function->is_kept || statement_result(function)->usage.count != 2 || !empty ||
      empty->operands.count || !statement_operand(call, 1)->is_evaluated ||
      !has_producer_shape(producer))
    return false;
  uint32_t room = LONGEST_TOTAL_CODE;
  VECTOR_EACH (Statement *const, each, producer->loop.round->statements)
    if (*each != producer->again && !is_total(*each, &room)) return false;
  return true;
}

// The nearest function around a statement, short of `limit`; `limit` itself if there is none.
// A thunk that may be cut short counts as a function, since it may run again.
static const Statement *function_around(const Statement *statement, const Statement *limit) {
  const Statement *owner = statement->owner;
  while (owner && owner != limit && owner->kind == STATEMENT_THUNK &&
         (owner->is_pure || owner->is_never_cut))
    owner = owner->owner;
  return owner;
}

// Whether each index is read at most once for each array that `start` makes: the index counts the
// rounds of a loop which is entered once, and of which each round leads to one more at most.
static bool reads_each_once(const Fuser *fuser, const Statement *index, const Statement *start) {
  const Statement *loop = function_around(index, start->owner);
  if (!loop || loop == start->owner) return false;
  const Value *counter = statement_operand(index, 1);
  uint32_t position = 0, entries = 0, others = 0;
  while (position < loop->parameters.count && loop->parameters.items[position] != counter)
    position++;
  Usage usage = statement_result(loop)->usage;
  if (position == loop->parameters.count || usage.calls != usage.count) return false;
  Statements calls = fuser->users[statement_result(loop)->id];
  VECTOR_EACH (Statement *, call, calls) {
    const Statement *caller = function_around(*call, start->owner);
    if (caller == start->owner)
      entries++;
    else if (caller != loop || !is_successor(statement_operand(*call, position + 1), counter))
      return false;
    else
      others += !(*call)->is_tail || (*call)->owner != loop;
  }
  return entries == 1 && (others == 0 || calls.count == 2);
}

static bool has_one_reader(const Fuser *fuser, const Producer *producer) {
  const Value *array = statement_result(producer->start);
  Statements users = fuser->users[array->id];
  uint32_t indices = 0;
  if (users.count != array->usage.count) return false;
  VECTOR_EACH (Statement *, user, users) {
    if (is_operation(*user, OPERATOR_LENGTH)) continue;
    if (!is_operation(*user, OPERATOR_INDEX) || indices++ ||
        !reads_each_once(fuser, *user, producer->start))
      return false;
  }
  return true;
}

// What the elements are made from stays until the reader ends, which must not keep a stream.
static bool mentions_stream(const Streams *streams, const Block *block) {
  if (!block) return false;
  VECTOR_EACH (Value *const, result, block->results)
    if (leads_to_stream(streams, *result)) return true;
  VECTOR_EACH (Statement *const, each, block->statements) {
    VECTOR_EACH (Value *const, operand, (*each)->operands)
      if (leads_to_stream(streams, *operand)) return true;
    if (mentions_stream(streams, (*each)->body) || mentions_stream(streams, (*each)->otherwise))
      return true;
  }
  return false;
}

static bool is_zero(const Value *value) { return value->kind == VALUE_INTEGER && !value->integer; }

// In the simplest terms that will do, so that checks of indices can still be proved needless.
static Value *build_length(Builder at, Value *from, Value *to) {
  if (from->kind != VALUE_INTEGER || from->integer < 0)
    return build_operation(at, OPERATOR_RANGE_LENGTH, from, to);
  if (is_zero(from) && (is_operation(to->definition, OPERATOR_LENGTH) ||
                        is_operation(to->definition, OPERATOR_STRING_LENGTH)))
    return to;
  Builder some = build_inside(at);
  build_end(some, is_zero(from) ? to : build_operation(some, OPERATOR_SUBTRACT, to, from));
  Value *length = build_if(at, build_operation(at, OPERATOR_GREATER, to, from), some.block,
                           build_end(build_inside(at), constant_integer(at.program, 0)));
  length->is_evaluated = true;
  return length;
}

static Value *build_element(Builder at, const Statement *reader, const Producer *producer) {
  Value *from = statement_operand(producer->start, 1), *index = statement_operand(reader, 1);
  build_operation(at, OPERATOR_CHECK_INDEX, index, statement_result(producer->start))
      ->definition->cannot_fail = reader->cannot_fail;
  if (!is_zero(from)) index = build_operation(at, OPERATOR_ADD, index, from);
  return build_call_with(at, VALUES(at.program, statement_result(producer->function), index),
                         statement_operand(producer->push, 1)->is_evaluated);
}

static void make_element_function(Program *program, const Producer *producer) {
  Builder body = build_instead_of(program, producer->function);
  VECTOR_EACH (Statement *const, each, producer->loop.round->statements)
    if (*each != producer->push && *each != producer->again)
      VECTOR_PUSH(&program->arena, &body.block->statements, *each);
  producer->function->body = build_end(body, statement_operand(producer->push, 1));
  producer->function->parameters.count = 1;
}

// The array's variable comes to stand for its length.
static void fuse(const Fuser *fuser, const Producer *producer) {
  Program *program = fuser->graph->program;
  Value *array = statement_result(producer->start);
  VECTOR_EACH (Statement *, user, fuser->users[array->id]) {
    Builder instead = build_instead_of(program, *user);
    Value *value =
        (*user)->operation == OPERATOR_LENGTH ? array : build_element(instead, *user, producer);
    statement_replace(*user, build_end(instead, value));
  }
  make_element_function(program, producer);
  Builder instead = build_instead_of(program, producer->start);
  Value *length =
      build_length(instead, statement_operand(producer->start, 1), producer->loop.bound);
  statement_replace(producer->start, build_end(instead, length));
}

static Statements *find_users(FlowGraph *graph) {
  Statements *users = ARENA_ARRAY(&graph->arena, Statements, graph->program->value_count);
  VECTOR_EACH (Statement *, each, graph->statements)
    if (((*each)->kind == STATEMENT_CALL || is_operation(*each, OPERATOR_LENGTH) ||
         is_operation(*each, OPERATOR_INDEX)) &&
        value_is_variable(statement_operand(*each, 0)))
      VECTOR_PUSH(&graph->arena, &users[statement_operand(*each, 0)->id], *each);
  return users;
}

bool fuse_pipelines(FlowGraph *graph) {
  Fuser fuser = {.graph = graph};
  VECTOR(Producer) producers = {0};
  VECTOR_EACH (Statement *, each, graph->statements) {
    Producer producer;
    if (!find_producer(*each, &producer)) continue;
    if (!fuser.users) fuser.users = find_users(graph);
    if (!has_one_reader(&fuser, &producer)) continue;
    if (!fuser.streams.graph) fuser.streams = find_streams(graph);
    if (!fuser.streams.are_present || !mentions_stream(&fuser.streams, producer.loop.round))
      VECTOR_PUSH(&graph->arena, &producers, producer);
  }
  VECTOR_EACH (Producer, producer, producers) fuse(&fuser, producer);
  return producers.count > 0;
}
