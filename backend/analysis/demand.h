// Strictness analysis: what a program is sure to force. It looks one level into records, and works
// on the classes of backend/analysis/flow.h, so unknown calls gain as much as known ones.
//
// Acting on it is never seen: no demand crosses input or output, a thunk with an effect is never
// demanded, and a path that fails needs nothing.
#ifndef CPC_BACKEND_ANALYSIS_DEMAND_H
#define CPC_BACKEND_ANALYSIS_DEMAND_H

#include "backend/analysis/flow.h"

// The lowest bit stands for a value itself, and the others for its first fields.
typedef uint32_t Need;
enum { NEED_VALUE = 1, NEED_FIELDS = 31 };

typedef struct Demands {
  bool *is_strict; // by statement: a thunk that is sure to be forced once it is made
  // By place. Of a parameter, what every function of the class needs of it; of a result, what every
  // caller does.
  Need *needs;
} Demands;

Demands find_demands(FlowGraph *graph);

#endif
