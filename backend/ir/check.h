// The checker of the IR, which tests run between passes.
#ifndef CPC_BACKEND_IR_CHECK_H
#define CPC_BACKEND_IR_CHECK_H

#include "backend/ir/ir.h"

// NULL if all that backend/ir/ir.h promises holds, or else the first thing that does not.
const char *ir_check(const Program *program);

#endif
