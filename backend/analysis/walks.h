// Evaluating a thunk early is free unless it walks a stream whose start is still needed. Where
// call-by-need would have been done with the start first, that would keep the whole stream.
#ifndef CPC_BACKEND_ANALYSIS_WALKS_H
#define CPC_BACKEND_ANALYSIS_WALKS_H

#include "backend/analysis/demand.h"

// Takes such thunks out of what is demanded, and the parameters that they are passed to.
void spare_walks(FlowGraph *graph, Demands *demands);

#endif
