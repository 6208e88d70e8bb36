// Makes all the code that a trial can reach burn fuel, so that no trial runs for long.
#ifndef CPC_BACKEND_PASSES_METERING_H
#define CPC_BACKEND_PASSES_METERING_H

#include "backend/analysis/call_graph.h"

void meter_from(CallGraph *calls, CallNodes sites);

#endif
