// Which values can keep a stream alive.
//
// A pointer that is kept too long usually costs the memory that it pointed to then. But forcing a
// thunk or writing a cell makes old data point to new, so a pointer into a stream that a loop is
// walking keeps all that the loop ever sees. Such pointers are few, and are worth extra care:
// strictness must not move a walk in front of their last use, and the C must forget them
// (backend/emit/held.c).
#ifndef CPC_BACKEND_ANALYSIS_STREAMS_H
#define CPC_BACKEND_ANALYSIS_STREAMS_H

#include "backend/analysis/flow.h"

// A stream is a class that leads back to itself through a thunk or a cell, and that a loop can
// reach from what it passes on or stores.
typedef struct Streams {
  FlowGraph *graph;
  bool are_present;
  uint32_t class_count; // the emitter adds classes for variables that nothing uses
  bool *is_walked;      // by class: it is part of a stream
  bool *is_leading;     // by class: its values, or thunks for them, may lead to a stream
  bool *is_anchor; // by variable: it is bound at the top level, and may lead to a growing stream
} Streams;

Streams find_streams(FlowGraph *graph);

bool leads_to_stream(const Streams *streams, const Value *value);

static inline bool is_stream(const Streams *streams, const Flow *flow) {
  return streams->are_present && flow->id < streams->class_count && streams->is_walked[flow->id];
}

static inline bool is_anchor(const Streams *streams, const Value *variable) {
  return streams->are_present && streams->is_anchor[variable->id];
}

// A tail call that may be one round of a loop.
bool statement_may_loop(FlowGraph *graph, const Statement *statement);

#endif
