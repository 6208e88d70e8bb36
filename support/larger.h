// The larger of two counts.
#ifndef CPC_SUPPORT_LARGER_H
#define CPC_SUPPORT_LARGER_H

#include <stdint.h>

static inline uint32_t larger(uint32_t a, uint32_t b) { return a > b ? a : b; }

#endif
