// The comparisons of integers that are known to hold where a statement stands, from the branches
// around it and the tests and divisions before it that would have failed.
#ifndef CPC_BACKEND_ANALYSIS_FACTS_H
#define CPC_BACKEND_ANALYSIS_FACTS_H

#include "backend/analysis/flow.h"

typedef enum Relation { RELATION_AT_MOST, RELATION_BELOW, RELATION_DIFFERS } Relation;

// A list, with the nearest first.
typedef struct Fact {
  Relation relation;
  const Value *left, *right;
  const struct Fact *next;
} Fact;

// Nobody looks further down a list than this.
enum { NEAREST_FACTS = 16 };

// The variable that a statement divides by, if it fails when that is zero; else NULL.
const Value *checked_divisor(const Statement *statement);

// By statement.
const Fact **find_facts(FlowGraph *graph);

// Adds what follows from a condition being true or false.
const Fact *facts_given(Arena *arena, const Fact *facts, const Value *condition, bool truth);

#endif
