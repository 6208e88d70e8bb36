// Sums of multiples of integers and of the lengths of arrays, in true arithmetic.
#ifndef CPC_BACKEND_ANALYSIS_LINEAR_H
#define CPC_BACKEND_ANALYSIS_LINEAR_H

#include "backend/analysis/intervals.h"

enum { MOST_SUMMANDS = 6 };

typedef struct Summand {
  const Value *variable;
  bool is_length;
  int64_t factor;
} Summand;

typedef struct Linear {
  bool is_unknown; // it would not fit
  uint32_t count;
  Summand summands[MOST_SUMMANDS];
  int64_t constant;
} Linear;

// Adds a multiple of a value, or of its length, written out as far as nothing in it can wrap.
void linear_add(const Intervals *intervals, Linear *sum, Summand summand);

// `first` times `factor`, plus `second` times `other_factor`.
Linear linear_combine(const Linear *first, int64_t factor, const Linear *second,
                      int64_t other_factor);

// 0 if it is not there.
int64_t linear_factor(const Linear *sum, Summand summand);

// Whether the intervals alone show that it is not negative.
bool linear_is_natural(const Intervals *intervals, const Linear *sum);

#endif
