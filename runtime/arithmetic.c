// What the library needs of numbers beyond the operators and libm: conversions, bits and numerals.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cp_library.h"
#include "cp_program.h"

double cp_integer_to_real(int64_t value) { return (double)value; }

int64_t cp_real_to_integer(double value) {
  if (value >= 0x1p63) return INT64_MAX;
  if (value <= -0x1p63) return INT64_MIN;
  return isnan(value) ? 0 : (int64_t)value;
}

// MinGW's own `round` adds a half first, which is wrong just below one half.
double cp_round(double value) {
  double whole = trunc(value);
  return fabs(value - whole) >= 0.5 ? whole + copysign(1, value) : whole;
}

int64_t cp_bit_and(int64_t left, int64_t right) { return left & right; }
int64_t cp_bit_or(int64_t left, int64_t right) { return left | right; }
int64_t cp_bit_xor(int64_t left, int64_t right) { return left ^ right; }

int64_t cp_shift(int64_t places, int64_t value) {
  if (places >= 0) return places < 64 ? (int64_t)((uint64_t)value << places) : 0;
  int64_t right = places > -64 ? -places : 63;
  return value < 0 ? ~(~value >> right) : value >> right;
}

// NULL if there is no digit.
static const char *after_digits(const char *text) {
  size_t count = strspn(text, "0123456789");
  return count ? text + count : NULL;
}

static const char *after_sign(const char *text) { return text + (*text == '-' || *text == '+'); }

// strtod alone would also take white space, hexadecimal, and much that depends on the C library.
bool cp_is_real_numeral(CpString *text) {
  const char *start = cp_string_to_c(text), *at = after_sign(start);
  if (strlen(start) != cp_string_length(text)) return false;
  if (strcmp(at, "Infinity") == 0 || strcmp(start, "NaN") == 0) return true;
  if (*at != '.') at = after_digits(at);
  if (at && *at == '.') at = after_digits(at + 1);
  if (at && (*at == 'e' || *at == 'E')) at = after_digits(after_sign(at + 1));
  return at && !*at;
}

double cp_read_real(CpString *numeral) { return strtod(cp_string_to_c(numeral), NULL); }

CpString *cp_format_real(int64_t places, double value) {
  // No Double has more digits than these before its point, or after it.
  enum { MOST_WHOLE_DIGITS = 309, MOST_PLACES = 1074 };
  if (!isfinite(value)) return cp_real_to_string(value);
  if (places < 0 || places > MOST_PLACES) places = places < 0 ? 0 : MOST_PLACES;
  char text[MOST_WHOLE_DIGITS + MOST_PLACES + sizeof "-."];
  snprintf(text, sizeof text, "%.*f", (int)places, value);
  bool is_negative_zero = text[0] == '-' && !strpbrk(text, "123456789");
  return cp_string_from_c(text + is_negative_zero);
}
