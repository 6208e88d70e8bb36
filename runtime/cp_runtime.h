// Everything that a compiled program uses. It declares nothing of the C library, so that the names
// of a CP program, and the C functions that it binds, cannot clash with a system header.
#ifndef CP_RUNTIME_H
#define CP_RUNTIME_H

#include "cp_array.h"
#include "cp_bounce.h"
#include "cp_catch_up.h"
#include "cp_leave.h"
#include "cp_memory.h"
#include "cp_number.h"
#include "cp_program.h"
#include "cp_route.h"
#include "cp_speculation.h"
#include "cp_string.h"
#include "cp_text.h"
#include "cp_thunk.h"
#include "cp_trial.h"

// These say something about the CP program, which may well loop forever or compare x with x, and
// nothing about its C.
#if defined __clang__ || __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wreturn-type"
#endif

#endif
