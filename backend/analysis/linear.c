// Factors and constants are kept small, so that the compiler's own arithmetic cannot overflow.
#include "backend/analysis/linear.h"

enum { LARGEST_FACTOR = 1 << 10, DEEPEST_DEFINITION = 6 };

static bool is_within(int64_t number, int64_t limit) { return number >= -limit && number <= limit; }

static bool is_same(Summand a, Summand b) {
  return a.variable == b.variable && a.is_length == b.is_length;
}

static void add_constant(Linear *sum, int64_t constant, int64_t factor) {
  sum->is_unknown |= !is_within(constant, EXACT_LIMIT) || !is_within(factor, LARGEST_FACTOR) ||
                     !is_within(sum->constant, EXACT_LIMIT);
  if (!sum->is_unknown) sum->constant += constant * factor;
}

static void add_summand(Linear *sum, Summand summand) {
  uint32_t at = 0;
  while (at < sum->count && !is_same(sum->summands[at], summand)) at++;
  if (at < sum->count) summand.factor += sum->summands[at].factor;
  sum->is_unknown |= at == MOST_SUMMANDS || !is_within(summand.factor, LARGEST_FACTOR);
  if (sum->is_unknown) return;
  sum->count += at == sum->count;
  sum->summands[at] = summand.factor ? summand : sum->summands[--sum->count];
}

static void add_value(const Intervals *intervals, Linear *sum, Summand summand, int depth);

// Says whether the operation is one that can be written out.
static bool add_operation(const Intervals *intervals, Linear *sum, const Statement *statement,
                          int64_t factor, int depth) {
  Operator operation = statement->operation;
  const Value *first = statement_operand(statement, 0);
  const Value *last = statement_operand(statement, statement->operands.count - 1);
  if (operation == OPERATOR_LENGTH || operation == OPERATOR_CHECK_INDEX) {
    add_value(intervals, sum, (Summand){first, operation == OPERATOR_LENGTH, factor}, depth);
  } else if (statement_is_push(statement)) {
    add_value(intervals, sum, (Summand){first, true, factor}, depth);
    add_constant(sum, 1, factor);
  } else if (!interval_is_bounded(interval_of(intervals, statement_result(statement)))) {
    return false;
  } else if (operation == OPERATOR_ADD || operation == OPERATOR_SUBTRACT) {
    add_value(intervals, sum, (Summand){first, false, factor}, depth);
    add_value(intervals, sum, (Summand){last, false, operation == OPERATOR_ADD ? factor : -factor},
              depth);
  } else {
    const Value *constant = value_is_variable(first) ? last : first;
    if (operation != OPERATOR_MULTIPLY || constant->kind != VALUE_INTEGER ||
        !is_within(constant->integer, LARGEST_FACTOR) || !is_within(factor, LARGEST_FACTOR))
      return false;
    add_value(intervals, sum,
              (Summand){constant == first ? last : first, false, factor * constant->integer},
              depth);
  }
  return true;
}

static void add_value(const Intervals *intervals, Linear *sum, Summand summand, int depth) {
  const Value *value = summand.variable;
  const Statement *maker = depth < DEEPEST_DEFINITION ? value->definition : NULL;
  if (value->kind == VALUE_INTEGER && !summand.is_length) {
    add_constant(sum, value->integer, summand.factor);
  } else if (!value_is_variable(value)) {
    sum->is_unknown = true;
  } else if (maker && maker->kind == STATEMENT_FORCE) {
    summand.variable = statement_operand(maker, 0);
    add_value(intervals, sum, summand, depth + 1);
  } else if (maker && maker->kind == STATEMENT_ARRAY) {
    add_constant(sum, maker->operands.count, summand.factor);
  } else if (!maker || maker->kind != STATEMENT_OPERATE ||
             !add_operation(intervals, sum, maker, summand.factor, depth + 1)) {
    add_summand(sum, summand);
  }
}

void linear_add(const Intervals *intervals, Linear *sum, Summand summand) {
  add_value(intervals, sum, summand, 0);
}

static void add_multiple(Linear *sum, const Linear *added, int64_t factor) {
  sum->is_unknown |= added->is_unknown;
  add_constant(sum, added->constant, factor);
  for (uint32_t i = 0; i < added->count && !sum->is_unknown; i++) {
    Summand summand = added->summands[i];
    summand.factor *= factor;
    add_summand(sum, summand);
  }
}

Linear linear_combine(const Linear *first, int64_t factor, const Linear *second,
                      int64_t other_factor) {
  Linear sum = {0};
  add_multiple(&sum, first, factor);
  add_multiple(&sum, second, other_factor);
  return sum;
}

int64_t linear_factor(const Linear *sum, Summand summand) {
  for (uint32_t i = 0; i < sum->count; i++)
    if (is_same(sum->summands[i], summand)) return sum->summands[i].factor;
  return 0;
}

bool linear_is_natural(const Intervals *intervals, const Linear *sum) {
  int64_t least = sum->constant;
  for (uint32_t i = 0; i < sum->count; i++) {
    Summand summand = sum->summands[i];
    Interval interval =
        summand.is_length ? (Interval){0, INT64_MAX} : interval_of(intervals, summand.variable);
    int64_t bound = summand.factor > 0 ? interval.low : interval.high;
    if (!is_within(bound, EXACT_LIMIT)) return false;
    least += bound * summand.factor;
  }
  return !sum->is_unknown && least >= 0;
}
