// `forEach f (range a b)` is how CP writes a loop. An array of consecutive numbers that is only
// measured and indexed is not built: its length and its elements are worked out where they are
// used.
#include "backend/analysis/counted.h"
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

typedef struct Range {
  Value *from, *to;
  Value *length;
  uint32_t readers;
} Range;

// The value at a call of something that the function's body names.
static Value *seen_from_call(Value *value, const Statement *function, const Statement *call) {
  for (uint32_t i = 0; i < function->parameters.count; i++)
    if (function->parameters.items[i] == value) return statement_operand(call, i + 1);
  return value;
}

static bool is_empty_literal(const Value *value) {
  const Statement *literal = value_made_by(value, STATEMENT_ARRAY);
  return literal && literal->operands.count == 0;
}

// go n done = if n >= to then done else go (n + 1) (done ++ [n])
static bool counts_up(const Statement *function, const Statement *call, Range *range) {
  enum { TEST_AND_CHOICE = 2, ADD_PUSH_AND_CALL = 3 };
  CountedLoop loop;
  Value **parameters = function->parameters.items;
  if (function->parameters.count != 2 || !is_counted_loop(function, parameters[1], &loop) ||
      function->body->statements.count != TEST_AND_CHOICE ||
      loop.round->statements.count != ADD_PUSH_AND_CALL || loop.exit->statements.count)
    return false;
  const Statement *again = block_tail(loop.round);
  if (again->kind != STATEMENT_CALL || loop.counter != parameters[0]) return false;
  const Statement *push = statement_operand(again, 2)->definition;
  *range = (Range){.from = statement_operand(call, 1), .to = loop.bound};
  return loop.test->operation == OPERATOR_GREATER_EQUAL && !loop.includes_bound &&
         statement_operand(loop.test, 0) == loop.counter && loop.bound != loop.counter &&
         statement_operand(again, 1)->definition->operation == OPERATOR_ADD &&
         push->operation == OPERATOR_PUSH_BACK && statement_operand(push, 1) == loop.counter &&
         loop.exit->results.items[0] == parameters[1] &&
         is_empty_literal(statement_operand(call, 2));
}

static const Statement *known_callee(const Statement *call) {
  if (call->kind != STATEMENT_CALL || call->results.count != 1) return NULL;
  return value_made_by(statement_operand(call, 0), STATEMENT_FUNCTION);
}

// A call of that loop, or of a function that does nothing but start it.
static bool makes_range(const Statement *call, Range *range) {
  const Statement *function = known_callee(call);
  if (!function) return false;
  if (counts_up(function, call, range)) return true;
  const Statement *start = block_tail(function->body), *loop = start ? known_callee(start) : NULL;
  if (!loop || !counts_up(loop, start, range)) return false;
  VECTOR_EACH (Statement *const, each, function->body->statements)
    if (*each != start && (*each)->kind != STATEMENT_GROUP && (*each)->kind != STATEMENT_ARRAY)
      return false;
  range->from = seen_from_call(range->from, function, call);
  range->to = seen_from_call(range->to, function, call);
  return true;
}

static bool reads_array(const Statement *statement) {
  return statement->kind == STATEMENT_OPERATE &&
         (statement->operation == OPERATOR_LENGTH || statement->operation == OPERATOR_IN_BOUNDS ||
          statement->operation == OPERATOR_INDEX) &&
         value_is_variable(statement_operand(statement, 0));
}

static Value *read_range(Builder at, const Statement *reader, const Range *range) {
  if (reader->operation == OPERATOR_LENGTH) return range->length;
  Value *index = statement_operand(reader, 1);
  if (reader->operation == OPERATOR_IN_BOUNDS)
    return build_operation(at, OPERATOR_BELOW, index, range->length);
  return build_operation(at, OPERATOR_ADD, range->from,
                         build_operation(at, OPERATOR_CHECK_INDEX, index, range->length));
}

bool dissolve_ranges(FlowGraph *graph) {
  Program *program = graph->program;
  Range **ranges = ARENA_ARRAY(&graph->arena, Range *, program->value_count);
  Statements makers = {0}, readers = {0};
  VECTOR_EACH (Statement *, each, graph->statements) {
    Range range;
    if (!makes_range(*each, &range) || !range.from->is_evaluated || !range.to->is_evaluated)
      continue;
    ranges[statement_result(*each)->id] = arena_copy(&graph->arena, &range, sizeof range);
    VECTOR_PUSH(&graph->arena, &makers, *each);
  }
  VECTOR_EACH (Statement *, each, graph->statements) {
    if (!reads_array(*each) || !ranges[statement_operand(*each, 0)->id]) continue;
    ranges[statement_operand(*each, 0)->id]->readers++;
    VECTOR_PUSH(&graph->arena, &readers, *each);
  }
  bool has_changed = false;
  // The array's variable comes to stand for its length.
  VECTOR_EACH (Statement *, maker, makers) {
    Range *range = ranges[statement_result(*maker)->id];
    if (range->readers != statement_result(*maker)->usage.count) continue;
    Builder instead = build_instead_of(program, *maker);

    Value *length = build_operation(instead, OPERATOR_RANGE_LENGTH, range->from, range->to);
    statement_replace(*maker, build_end(instead, length));
    range->length = statement_result(*maker);
    has_changed = true;
  }
  VECTOR_EACH (Statement *, reader, readers) {
    const Range *range = ranges[statement_operand(*reader, 0)->id];
    if (!range->length) continue;
    Builder instead = build_instead_of(program, *reader);
    statement_replace(*reader, build_end(instead, read_range(instead, *reader, range)));
  }
  return has_changed;
}
