// Everything that a compiled program uses. It declares nothing of the C library, so that the names
// of a CP program, and the C functions that it binds, cannot clash with a system header.
#ifndef CP_RUNTIME_H
#define CP_RUNTIME_H

#include "cp_array.h"
#include "cp_memory.h"
#include "cp_number.h"
#include "cp_program.h"
#include "cp_string.h"
#include "cp_thunk.h"

#endif
