// The least and the greatest value of every integer, followed through calls, fields and elements.
//
// A counter that moves by a few at a time cannot wrap round in any real run, so its bound stops
// growing at COUNTER_LIMIT. Bounds beyond EXACT_LIMIT are therefore only roughly right: good enough
// to tell that an operation does not wrap, and for nothing else.
#ifndef CPC_BACKEND_ANALYSIS_INTERVALS_H
#define CPC_BACKEND_ANALYSIS_INTERVALS_H

#include "backend/analysis/facts.h"

#define EXACT_LIMIT (INT64_C(1) << 40)
#define COUNTER_LIMIT (INT64_C(1) << 56)

// Empty if `low` is above `high`.
typedef struct Interval {
  int64_t low, high;
} Interval;

typedef struct Intervals {
  FlowGraph *graph;
  const Fact **facts; // by statement
  Interval *by_place; // NULL if they did not settle
  uint8_t *growths;   // by place
  bool has_grown, is_hurried;
} Intervals;

Intervals find_intervals(FlowGraph *graph);

// Never empty.
Interval interval_of(const Intervals *intervals, const Value *value);
Interval interval_given(const Intervals *intervals, const Value *value, const Fact *facts);

// Of a sum, a difference or a product: whether it is the true one.
static inline bool interval_is_bounded(Interval interval) {
  return interval.low > INT64_MIN && interval.high < INT64_MAX;
}

#endif
