// IR to C.
#ifndef CPC_BACKEND_EMIT_EMIT_H
#define CPC_BACKEND_EMIT_EMIT_H

#include "backend/analysis/flow.h"
#include "backend/backend.h"

// `source` is the program's own file, if it has one. The units are in the program's `constants`.
Units emit_program(FlowGraph *graph, const Source *source, const BackendOptions *options);

#endif
