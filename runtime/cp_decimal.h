// What reading and writing a Double have in common. It is for the runtime alone.
#ifndef CP_DECIMAL_H
#define CP_DECIMAL_H

#include "cp_base.h"

// digits * 10^exponent
typedef struct CpDecimal {
  uint64_t digits;
  int exponent;
} CpDecimal;

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 CpWide;
#endif

enum { CP_GREATEST_POWER_OF_FIVE = 27 }; // that has 63 bits

CP_INLINE uint64_t cp_power_of_five(int exponent) {
  uint64_t power = 1;
  for (uint64_t square = 5; exponent; exponent /= 2, square *= square)
    if (exponent % 2) power *= square;
  return power;
}

#endif
