// Recognises them by their shape, once their parameters are evaluated.
#include "backend/analysis/counted.h"

// What a function's call to itself passes for one of its parameters; NULL if that is none.
static const Statement *next_value(const Statement *function, const Statement *call,
                                   const Value *parameter) {
  for (uint32_t i = 0; i < function->parameters.count; i++)
    if (function->parameters.items[i] == parameter)
      return value_made_by(statement_operand(call, i + 1), STATEMENT_OPERATE);
  return NULL;
}

static bool moves_by_one(const Statement *function, const Statement *call, const Value *counter,
                         const Value *array) {
  const Statement *length = value_made_by(counter, STATEMENT_OPERATE);
  if (length) return length->operation == OPERATOR_LENGTH && statement_operand(length, 0) == array;
  const Statement *step = next_value(function, call, counter);
  if (!step || (step->operation != OPERATOR_ADD && step->operation != OPERATOR_SUBTRACT))
    return false;
  const Value *amount = statement_operand(step, 1);
  return statement_operand(step, 0) == counter && amount->kind == VALUE_INTEGER &&
         amount->integer == 1;
}

static bool always_goes_round(const Statement *function, const Block *block, const Value *counter,
                              const Value *array) {
  const Statement *tail = block_tail(block);
  if (tail && tail->kind == STATEMENT_IF)
    return always_goes_round(function, tail->body, counter, array) &&
           always_goes_round(function, tail->otherwise, counter, array);
  if (!tail || tail->kind != STATEMENT_CALL || statement_operand(tail, 0)->definition != function)
    return false;
  const Statement *push = next_value(function, tail, array);
  return statement_is_push(push) && statement_operand(push, 0) == array &&
         moves_by_one(function, tail, counter, array);
}

bool is_counted_loop(const Statement *function, const Value *array, CountedLoop *loop) {
  const Statement *choice = block_tail(function->body);
  if (function->kind != STATEMENT_FUNCTION || !choice || choice->kind != STATEMENT_IF) return false;
  const Statement *test = value_made_by(statement_operand(choice, 0), STATEMENT_OPERATE);
  if (!test || test->operation < OPERATOR_EQUAL || test->operation > OPERATOR_GREATER_EQUAL)
    return false;
  bool holds_if_equal = test->operation == OPERATOR_EQUAL ||
                        test->operation == OPERATOR_LESS_EQUAL ||
                        test->operation == OPERATOR_GREATER_EQUAL;
  const Block *branches[] = {choice->otherwise, choice->body};
  for (uint32_t truth = 0; truth < 2; truth++) {
    for (uint32_t side = 0; side < 2; side++) {
      *loop = (CountedLoop){test,
                            statement_operand(test, side),
                            statement_operand(test, 1 - side),
                            holds_if_equal == truth,
                            branches[truth],
                            branches[1 - truth]};
      if (always_goes_round(function, loop->round, loop->counter, array)) return true;
    }
  }
  return false;
}

static bool goes_through(const Block *block, const Statement *push) {
  const Statement *tail = block_tail(block);
  return statement_result(push)->block == block ||
         (tail->kind == STATEMENT_IF &&
          (goes_through(tail->body, push) || goes_through(tail->otherwise, push)));
}

bool is_counted_push(const Statement *push, CountedLoop *loop) {
  return push->owner && is_counted_loop(push->owner, statement_operand(push, 0), loop) &&
         goes_through(loop->round, push);
}
