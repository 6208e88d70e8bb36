// Leaving early. Compiled code does it by returning, and tests this flag after what may have left.
#ifndef CP_LEAVE_H
#define CP_LEAVE_H

#include "cp_thunk.h"

// Raised from an unwinding to the nearest shelter. Until then, results mean nothing.
extern bool cp_is_leaving;

// A thunk that a leave passes through is as it was before it started.
CP_INLINE CpWord cp_cut_short(CpSlot *thunk, CpThunkCode code) {
  thunk[0].code = (CpCode)code;
  return 0;
}

#endif
