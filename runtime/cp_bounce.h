// Calls for a C compiler that never makes one into a jump, such as tcc. The caller puts the
// arguments in static slots, and the function in cp_next_call. In tail position it then returns.
// Elsewhere it *lands*: it makes that call, and each that is left in turn, until one gives a
// result.
#ifndef CP_BOUNCE_H
#define CP_BOUNCE_H

#include "cp_base.h"

extern CpCode cp_next_call;

int64_t cp_land_integer(void);
double cp_land_real(void);
void *cp_land_pointer(void);
CpWord cp_land_word(void);

// A frame has padding and spilled values that no variable names, and starts with whatever an
// earlier call left there. This zeroes all of the caller's frame below its newest variable.
void cp_clear_frame(CpWord *newest);

#endif
