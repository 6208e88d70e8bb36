// Proves inequalities between integers and lengths, on demand, in the manner of Bodík, Gupta and
// Sarkar's ABCD.
#ifndef CPC_BACKEND_ANALYSIS_PROVER_H
#define CPC_BACKEND_ANALYSIS_PROVER_H

#include "backend/analysis/linear.h"

typedef struct Prover {
  const Intervals *intervals;
  const Statement **binders; // by variable: the closure that it belongs to
  int64_t steps_left;        // for the current proof
  int64_t all_steps_left;
} Prover;

Prover prover_for(const Intervals *intervals);

// Whether a sum is shown, in so many steps, not to be negative where a statement stands.
bool prove_natural(Prover *prover, const Linear *goal, const Statement *at, int64_t steps);

#endif
