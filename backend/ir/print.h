// The IR as text, for --emit=ir.
#ifndef CPC_BACKEND_IR_PRINT_H
#define CPC_BACKEND_IR_PRINT_H

#include "backend/ir/ir.h"
#include "support/buffer.h"

void ir_print(Buffer *out, const Program *program);

#endif
