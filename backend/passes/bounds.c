// Takes out the checks of indices, divisors and signs that cannot fail. The check itself is cheap.
// What counts more is that a thunk which can no longer fail need not be one, and then an array that
// it went into holds plain numbers.
#include "backend/analysis/prover.h"
#include "backend/passes/passes.h"

enum { STEPS_FOR_A_CHECK = 100, STEPS_FOR_A_THUNK = 20000 };

static bool prove_at(Prover *prover, const Linear *goal, const Statement *at) {
  bool is_delayed = at->owner && at->owner->kind == STATEMENT_THUNK && !statement_runs_once(at);
  return prove_natural(prover, goal, at, is_delayed ? STEPS_FOR_A_THUNK : STEPS_FOR_A_CHECK);
}

static Interval interval_at(const Prover *prover, const Value *value, const Statement *at) {
  return interval_given(prover->intervals, value, prover->intervals->facts[at->id]);
}

static bool is_at_least(Prover *prover, const Value *value, int64_t least, const Statement *at) {
  if (interval_at(prover, value, at).low >= least) return true;
  Linear goal = {.constant = -least};
  linear_add(prover->intervals, &goal, (Summand){value, false, 1});
  return prove_at(prover, &goal, at);
}

static bool settle_index(Prover *prover, Statement *statement) {
  bool has_array = statement->operation == OPERATOR_INDEX;
  const Value *index = statement_operand(statement, has_array);
  Linear room = {.constant = -1};
  linear_add(prover->intervals, &room,
             (Summand){statement_operand(statement, !has_array), has_array, 1});
  linear_add(prover->intervals, &room, (Summand){index, false, -1});
  return statement->cannot_fail =
             is_at_least(prover, index, 0, statement) && prove_at(prover, &room, statement);
}

static bool settle_division(Prover *prover, Statement *statement) {
  Operator before = statement->operation;
  bool is_quotient = operator_is_quotient(before);
  const Value *dividend = statement_operand(statement, 0),
              *divisor = statement_operand(statement, 1);
  if (operator_info(before)->safety == SAFETY_PARTIAL &&
      !is_at_least(prover, divisor, 1, statement))
    return false;
  Interval interval = interval_at(prover, dividend, statement);
  Linear goal = {0};
  linear_add(prover->intervals, &goal, (Summand){dividend, false, 1});
  if (interval.low < 0 && !prove_natural(prover, &goal, statement, STEPS_FOR_A_CHECK))
    statement->operation =
        is_quotient ? OPERATOR_DIVIDE_BY_POSITIVE : OPERATOR_REMAINDER_BY_POSITIVE;
  else if (interval.high > UINT32_MAX || interval_at(prover, divisor, statement).high > UINT32_MAX)
    statement->operation = is_quotient ? OPERATOR_DIVIDE_NATURAL : OPERATOR_REMAINDER_NATURAL;
  else
    statement->operation = is_quotient ? OPERATOR_DIVIDE_SMALL : OPERATOR_REMAINDER_SMALL;
  return operator_info(before)->safety == SAFETY_PARTIAL;
}

static bool has_check(const Statement *statement) {
  Operator operation = statement->operation;
  return statement->kind == STATEMENT_OPERATE && !statement->cannot_fail &&
         (operation == OPERATOR_INDEX || operation == OPERATOR_CHECK_INDEX ||
          operation == OPERATOR_DIVIDE || operation == OPERATOR_DIVIDE_BY_POSITIVE ||
          operation == OPERATOR_REMAINDER || operation == OPERATOR_REMAINDER_BY_POSITIVE);
}

// It changes no flow, so it reports a change only if that may be of use to other passes.
bool remove_checks(FlowGraph *graph) {
  Statements checks = {0};
  VECTOR_EACH (Statement *, each, graph->statements)
    if (has_check(*each)) VECTOR_PUSH(&graph->arena, &checks, *each);
  if (checks.count == 0) return false;
  Intervals intervals = find_intervals(graph);
  if (!intervals.by_place) return false;
  Prover prover = prover_for(&intervals);
  bool has_changed = false;
  VECTOR_EACH (Statement *, check, checks) {
    Operator operation = (*check)->operation;
    bool is_index = operation == OPERATOR_INDEX || operation == OPERATOR_CHECK_INDEX;
    has_changed |= is_index ? settle_index(&prover, *check) : settle_division(&prover, *check);
  }
  return has_changed;
}
