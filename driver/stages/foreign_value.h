// The evaluator's values as compiled code would pass them to C. A function `knows_runtime` if its
// name starts with cp_: it takes and gives the runtime's own strings, and any other C strings.
#ifndef CPC_DRIVER_STAGES_FOREIGN_VALUE_H
#define CPC_DRIVER_STAGES_FOREIGN_VALUE_H

#include "core/eval/eval.h"

enum { MOST_C_PARAMETERS = 127 };

typedef union CValue {
  int64_t integer;
  double real;
  bool boolean;
  const void *pointer;
  uintptr_t widened; // a result that is narrower than a register fills one
} CValue;

CValue foreign_to_c(bool knows_runtime, const Type *type, const ForeignValue *value);
ForeignValue foreign_from_c(bool knows_runtime, const Type *type, CValue value);

#endif
