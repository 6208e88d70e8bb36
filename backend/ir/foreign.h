// What the compiler knows about particular C functions of the runtime and of libm.
#ifndef CPC_BACKEND_IR_FOREIGN_H
#define CPC_BACKEND_IR_FOREIGN_H

#include "backend/ir/ir.h"

// The operator that does the same as this TERM_FOREIGN, or NULL.
const Operator *foreign_operator(const Term *call);

// COST_UNBOUNDED unless the function is known to be quick and never to fail.
uint32_t foreign_cost(const Term *call);

// Whether it looks at only a part of a string, and so burns a trial's fuel for that part itself.
bool foreign_burns_itself(const Term *call);

#endif
