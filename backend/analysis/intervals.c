// Intervals start empty and grow. Each round works out every operation, and what grows is passed
// along the edges of the flow graph at once. A place that keeps growing jumps to the next of a few
// fixed bounds (Cousot and Cousot's widening).
#include "backend/analysis/intervals.h"

enum { LARGEST_STEP = 16, EXACT_GROWTHS = 2, ROUNDS_AT_EASE = 12, MOST_INTERVAL_ROUNDS = 30 };
enum { MOST_MAKERS = 24 };

static const Interval everything = {INT64_MIN, INT64_MAX}, empty = {INT64_MAX, INT64_MIN};

static int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }
static int64_t greatest(int64_t a, int64_t b) { return a > b ? a : b; }
static bool is_empty(Interval interval) { return interval.low > interval.high; }

static int64_t loosened_high(int64_t high) {
  if (high > COUNTER_LIMIT * 64) return INT64_MAX;
  return high > EXACT_LIMIT * 256 ? greatest(high, COUNTER_LIMIT) : greatest(high, -EXACT_LIMIT);
}

// No rough bound may pass for an exact one, or be cancelled by another.
static Interval loosened(Interval interval) {
  if (is_empty(interval)) return empty;
  int64_t negated = interval.low == INT64_MIN ? INT64_MAX : loosened_high(-interval.low);
  return (Interval){negated == INT64_MAX ? INT64_MIN : -negated, loosened_high(interval.high)};
}

static Interval found_so_far(const Intervals *intervals, const Value *value) {
  if (value->kind == VALUE_INTEGER) return (Interval){value->integer, value->integer};
  const Place *place = value_is_variable(value) ? intervals->graph->variables[value->id] : NULL;
  return place && place->flow->sort == SORT_INTEGER ? intervals->by_place[place->id] : everything;
}

static Interval narrowed(const Intervals *intervals, const Value *value, const Fact *fact) {
  Interval interval = found_so_far(intervals, value);
  for (int i = 0; fact && i < NEAREST_FACTS; i++, fact = fact->next) {
    if (fact->left != value && fact->right != value) continue;
    Interval other = found_so_far(intervals, fact->left == value ? fact->right : fact->left);
    if (is_empty(other) || is_empty(interval)) return empty;
    int64_t gap = fact->relation == RELATION_BELOW;
    if (fact->relation == RELATION_DIFFERS) {
      bool is_small = other.low == other.high && other.low >= -1 && other.low < EXACT_LIMIT;
      interval.low += is_small && interval.low == other.low;
    } else if (fact->left == value && other.high > INT64_MIN && other.high < INT64_MAX) {
      interval.high = least(interval.high, other.high - gap);
    } else if (fact->right == value && other.low > INT64_MIN && other.low < INT64_MAX) {
      interval.low = greatest(interval.low, other.low + gap);
    }
  }
  return interval;
}

static Interval or_everything(Interval interval) {
  return is_empty(interval) ? everything : interval;
}

Interval interval_of(const Intervals *intervals, const Value *value) {
  return or_everything(found_so_far(intervals, value));
}

Interval interval_given(const Intervals *intervals, const Value *value, const Fact *facts) {
  return or_everything(narrowed(intervals, value, facts));
}

static int64_t sum_of_bounds(int64_t a, int64_t b) {
  bool is_step = b >= -LARGEST_STEP && b <= LARGEST_STEP;
  return is_step && (a == COUNTER_LIMIT || a == -COUNTER_LIMIT) ? a : a + b;
}

static Interval sum(Interval a, Interval b) {
  if (a.high == COUNTER_LIMIT * 64 || a.low == -COUNTER_LIMIT * 64) return everything;
  bool swaps = b.high == COUNTER_LIMIT;
  return (Interval){sum_of_bounds(a.low, b.low),
                    swaps ? sum_of_bounds(b.high, a.high) : sum_of_bounds(a.high, b.high)};
}

static Interval product(Interval a, Interval b) {
  int64_t size = greatest(a.high, -a.low);
  if (size && greatest(b.high, -b.low) > COUNTER_LIMIT * 64 / size) return everything;
  int64_t corners[] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
  return (Interval){least(least(corners[0], corners[1]), least(corners[2], corners[3])),
                    greatest(greatest(corners[0], corners[1]), greatest(corners[2], corners[3]))};
}

static int64_t quotient_of_bound(int64_t bound, int64_t divisor) {
  if (bound == INT64_MAX) return bound;
  return bound >= COUNTER_LIMIT ? greatest(bound / divisor, COUNTER_LIMIT) : bound / divisor;
}

static Interval quotient(Interval a, Interval b) {
  if (b.low <= 0) return everything;
  return (Interval){least(a.low, 0), quotient_of_bound(greatest(a.high, 0), b.low)};
}

static Interval remainder_by(Interval b) {
  return (Interval){0,
                    interval_is_bounded(b) ? greatest(greatest(b.high, -b.low) - 1, 0) : INT64_MAX};
}

static Interval arithmetic(Operator operation, Interval a, Interval b) {
  if (!interval_is_bounded(a) || !interval_is_bounded(b)) return everything;
  if (operation == OPERATOR_SUBTRACT) b = (Interval){-b.high, -b.low};
  Interval result = loosened(operation == OPERATOR_MULTIPLY ? product(a, b) : sum(a, b));
  return interval_is_bounded(result) ? result : everything;
}

static Interval operate(Operator operation, Interval a, Interval b) {
  if (operation == OPERATOR_ADD || operation == OPERATOR_SUBTRACT || operation == OPERATOR_MULTIPLY)
    return arithmetic(operation, a, b);
  if (operator_is_quotient(operation)) return quotient(a, b);
  if (operator_is_remainder(operation)) return remainder_by(b);
  if (operation == OPERATOR_BIT_AND && (a.low >= 0 || b.low >= 0))
    return (Interval){0, least(a.low >= 0 ? a.high : INT64_MAX, b.low >= 0 ? b.high : INT64_MAX)};
  if (operation == OPERATOR_CHECK_INDEX) return (Interval){0, greatest(b.high, 0)};
  if (operation == OPERATOR_RANGE_LENGTH)
    return (Interval){0, greatest(arithmetic(OPERATOR_SUBTRACT, b, a).high, 0)};
  // An array that is a range may never be built, and so be longer than any other.
  if (operation == OPERATOR_LENGTH || operation == OPERATOR_STRING_SIZE ||
      operation == OPERATOR_STRING_LENGTH)
    return (Interval){0, COUNTER_LIMIT};
  if (operation == OPERATOR_BYTE_AT || operation == OPERATOR_CODE_AT)
    return (Interval){-1, INT32_MAX};
  return operator_is_test(operation) ? (Interval){0, 1} : everything;
}

static int64_t next_bound(int64_t bound, bool is_hurried) {
  static const int64_t bounds[] = {0, 1, UINT16_MAX, INT32_MAX, COUNTER_LIMIT};
  for (size_t i = 0; !is_hurried && i < sizeof bounds / sizeof *bounds; i++)
    if (bound <= bounds[i]) return bounds[i];
  return INT64_MAX;
}

static void grow(Intervals *intervals, const Place *place, Interval added, bool may_widen) {
  Interval *own = &intervals->by_place[place->id];
  if (is_empty(added) || (added.low >= own->low && added.high <= own->high)) return;
  uint8_t *growths = &intervals->growths[place->id];
  bool widens = may_widen && *growths == EXACT_GROWTHS;
  if (may_widen && !widens) ++*growths;
  if (widens && added.high > own->high) added.high = next_bound(added.high, intervals->is_hurried);
  if (widens && added.low < own->low && added.low > INT64_MIN)
    added.low = -next_bound(-added.low, intervals->is_hurried);
  *own = loosened((Interval){least(own->low, added.low), greatest(own->high, added.high)});
  intervals->has_grown = true;
  for (const Edge *edge = place->out; edge; edge = edge->next_out)
    grow(intervals, edge->to, *own, true);
}

static void start_place(Intervals *intervals, const Place *place) {
  if (!place || place->flow->sort != SORT_INTEGER) return;
  const Statement *maker =
      place->variable ? value_made_by(place->variable, STATEMENT_OPERATE) : NULL;
  if (place->has_integers)
    grow(intervals, place, (Interval){place->least_integer, place->greatest_integer}, false);
  else if (!place->in && !(maker && operator_info(maker->operation)->result == SORT_INTEGER))
    grow(intervals, place, everything, false);
}

// What is known of a method would depend on all that it is chosen from, so an edit of any of those
// could change the C of every user.
static void forget_crowded(Intervals *intervals, Statements makers, Places places) {
  if (makers.count <= MOST_MAKERS || !flow_is_of_large_program(intervals->graph)) return;
  VECTOR_EACH (Place *, place, places)
    if ((*place)->flow->sort == SORT_INTEGER) grow(intervals, *place, everything, false);
}

static void start_places(Intervals *intervals) {
  FlowGraph *graph = intervals->graph;
  for (uint32_t id = 0; id < graph->place_count; id++) intervals->by_place[id] = empty;
  VECTOR_EACH (Flow *, each, graph->flows) {
    const Flow *flow = *each;
    forget_crowded(intervals, flow->records, flow->fields);
    forget_crowded(intervals, flow->functions, flow->parameters);
    forget_crowded(intervals, flow->functions, flow->results);
    Places lists[] = {flow->fields, flow->payloads, flow->elements, flow->results};
    for (size_t list = 0; list < sizeof lists / sizeof *lists; list++)
      VECTOR_EACH (Place *, place, lists[list]) start_place(intervals, *place);
  }
  // Any other place leads to a variable, if it matters.
  for (uint32_t id = 0; id < graph->program->value_count; id++) {
    const Place *place = graph->variables[id];
    start_place(intervals, place);
    for (const Edge *edge = place ? place->in : NULL; edge; edge = edge->next_in)
      start_place(intervals, edge->from);
  }
}

static void work_out(Intervals *intervals, const Statement *statement) {
  const Fact *facts = intervals->facts[statement->id];
  Interval a = narrowed(intervals, statement_operand(statement, 0), facts);
  Interval b =
      narrowed(intervals, statement_operand(statement, statement->operands.count - 1), facts);
  if (!is_empty(a) && !is_empty(b))
    grow(intervals, flow_place(intervals->graph, statement_result(statement)),
         operate(statement->operation, loosened(a), loosened(b)), false);
}

Intervals find_intervals(FlowGraph *graph) {
  Intervals intervals = {.graph = graph,
                         .facts = find_facts(graph),
                         .by_place = ARENA_ARRAY(&graph->arena, Interval, graph->place_count),
                         .growths = ARENA_ARRAY(&graph->arena, uint8_t, graph->place_count)};
  Statements operations = {0};
  VECTOR_EACH (Statement *, each, graph->statements)
    if ((*each)->kind == STATEMENT_OPERATE && (*each)->results.count &&
        operator_info((*each)->operation)->result == SORT_INTEGER)
      VECTOR_PUSH(&graph->arena, &operations, *each);
  start_places(&intervals);
  for (int round = 0; round < MOST_INTERVAL_ROUNDS; round++) {
    intervals.has_grown = false;
    intervals.is_hurried = round >= ROUNDS_AT_EASE;
    VECTOR_EACH (Statement *, operation, operations) work_out(&intervals, *operation);
    if (!intervals.has_grown) return intervals;
  }
  intervals.by_place = NULL;
  return intervals;
}
