// Arrays that only one variable can reach. Appending to such an array may change it in place, so a
// loop that builds an array allocates nothing but the array.
#ifndef CPC_BACKEND_EMIT_OWNERSHIP_H
#define CPC_BACKEND_EMIT_OWNERSHIP_H

#include "backend/emit/placement.h"

// For each place, whether an array in it may be reached in some other way too.
const bool *find_shared_arrays(const Placement *placement);

#endif
