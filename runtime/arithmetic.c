// Division with a negative operand, and what the library needs of numbers beyond the operators and
// libm: conversions and bits.
#include <math.h>

#include "cp_library.h"
#include "cp_number.h"
#include "cp_program.h"

int64_t cp_divide_signed(int64_t dividend, int64_t divisor, const char *position) {
  if (divisor == 0) cp_fail(position, "division by zero");
  if (divisor == -1) return cp_negate(dividend);
  int64_t quotient = dividend / divisor;
  if (dividend % divisor >= 0) return quotient;
  return divisor > 0 ? quotient - 1 : quotient + 1;
}

int64_t cp_remainder_signed(int64_t dividend, int64_t divisor, const char *position) {
  return cp_subtract(dividend, cp_multiply(cp_divide_signed(dividend, divisor, position), divisor));
}

double cp_integer_to_real(int64_t value) { return (double)value; }

int64_t cp_real_to_integer(double value) { return cp_truncate(value); }

// MinGW's own `round` adds a half first, which is wrong just below one half.
double cp_round(double value) {
  double whole = trunc(value);
  return fabs(value - whole) >= 0.5 ? whole + copysign(1, value) : whole;
}

int64_t cp_bit_and(int64_t left, int64_t right) { return left & right; }
int64_t cp_bit_or(int64_t left, int64_t right) { return left | right; }
int64_t cp_bit_xor(int64_t left, int64_t right) { return left ^ right; }

int64_t cp_shift_left(int64_t value, int64_t places) { return cp_shifted_left(value, places); }
int64_t cp_shift_right(int64_t value, int64_t places) { return cp_shifted_right(value, places); }
