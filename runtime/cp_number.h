// Arithmetic that C leaves undefined or defines otherwise: Int wraps, and its division is
// Euclidean.
#ifndef CP_NUMBER_H
#define CP_NUMBER_H

#include "cp_base.h"

// The standard allows these two to be declared without their header.
double sqrt(double);         // NOLINT(readability-redundant-declaration)
double fmod(double, double); // NOLINT(readability-redundant-declaration)

int64_t cp_divide_signed(int64_t dividend, int64_t divisor, const char *position);
int64_t cp_remainder_signed(int64_t dividend, int64_t divisor, const char *position);

// These are macros, as are the plain casts of cp_thunk.h, because a large program has so many of
// them that inlining functions would be much of the C compiler's time.
#define cp_add(a, b) ((int64_t)((uint64_t)(a) + (uint64_t)(b)))
#define cp_subtract(a, b) ((int64_t)((uint64_t)(a) - (uint64_t)(b)))
#define cp_multiply(a, b) ((int64_t)((uint64_t)(a) * (uint64_t)(b)))
#define cp_negate(a) cp_subtract(0, a)

// The divisor is positive and the dividend is not negative. Small ones fit in 32 bits.
CP_INLINE int64_t cp_divide_natural(uint64_t a, uint64_t b) { return (int64_t)(a / b); }
CP_INLINE int64_t cp_remainder_natural(uint64_t a, uint64_t b) { return (int64_t)(a % b); }
CP_INLINE int64_t cp_divide_small(int64_t a, int64_t b) { return (uint32_t)a / (uint32_t)b; }
CP_INLINE int64_t cp_remainder_small(int64_t a, int64_t b) { return (uint32_t)a % (uint32_t)b; }

// The divisor is positive. For a negative dividend a, ~a = -a - 1 is not.
CP_INLINE int64_t cp_divide_by_positive(int64_t dividend, int64_t divisor) {
  if (CP_LIKELY(dividend >= 0)) return (int64_t)((uint64_t)dividend / (uint64_t)divisor);
  return ~(int64_t)((uint64_t)~dividend / (uint64_t)divisor);
}

CP_INLINE int64_t cp_remainder_by_positive(int64_t dividend, int64_t divisor) {
  if (CP_LIKELY(dividend >= 0)) return (int64_t)((uint64_t)dividend % (uint64_t)divisor);
  return divisor - 1 - (int64_t)((uint64_t)~dividend % (uint64_t)divisor);
}

CP_INLINE int64_t cp_divide(int64_t dividend, int64_t divisor, const char *position) {
  if (CP_LIKELY(dividend >= 0 && divisor > 0)) return cp_divide_by_positive(dividend, divisor);
  return cp_divide_signed(dividend, divisor, position);
}

CP_INLINE int64_t cp_remainder(int64_t dividend, int64_t divisor, const char *position) {
  if (CP_LIKELY(dividend >= 0 && divisor > 0)) return cp_remainder_by_positive(dividend, divisor);
  return cp_remainder_signed(dividend, divisor, position);
}

// A negative number of places goes the other way.
CP_INLINE int64_t cp_shifted_left(int64_t value, int64_t places) {
  if (CP_LIKELY((uint64_t)places < 64)) return (int64_t)((uint64_t)value << places);
  return places > 0 ? 0 : value >> (places > -64 ? -places : 63);
}

CP_INLINE int64_t cp_shifted_right(int64_t value, int64_t places) {
  if (CP_LIKELY((uint64_t)places < 64)) return value >> places;
  return cp_shifted_left(value, places > -64 ? -places : 64);
}

// The nearest Int towards zero; 0 for NaN.
CP_INLINE int64_t cp_truncate(double value) {
  if (CP_LIKELY(value > -0x1p63 && value < 0x1p63)) return (int64_t)value;
  if (value > 0) return INT64_MAX;
  return value < 0 ? INT64_MIN : 0;
}

#endif
