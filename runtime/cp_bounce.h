// Tail calls for a C compiler that never makes a call into a jump, such as tcc. The caller puts the
// arguments in cp_extra, leaves the function in cp_next_call, and returns. The nearest call that is
// not in tail position then *lands*: it makes the calls that were left, until one gives a result.
#ifndef CP_BOUNCE_H
#define CP_BOUNCE_H

#include "cp_base.h"

extern CpCode cp_next_call;

int64_t cp_land_integer(int64_t result);
double cp_land_real(double result);
void *cp_land_pointer(void *result);
CpWord cp_land_word(CpWord result);

#endif
