// Division with a negative operand, and numbers as text.
#include "cp_number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

static size_t count_digits(uint64_t value) {
  size_t count = 1;
  for (; value >= 10000; value /= 10000) count += 4;
  return count + (value >= 10) + (value >= 100) + (value >= 1000);
}

static void write_digits(char *end, uint64_t value) {
  do *--end = (char)('0' + value % 10);
  while (value /= 10);
}

CpString *cp_integer_to_string(int64_t value) {
  uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
  size_t length = count_digits(magnitude) + (value < 0);
  char *bytes = NULL;
  CpString *string = cp_string_blank(length, &bytes);
  bytes[0] = '-';
  write_digits(bytes + length, magnitude);
  return string;
}

// digits * 10^exponent
typedef struct Decimal {
  uint64_t digits;
  int exponent;
} Decimal;

// Up to 15 digits and a power of ten up to 22 are both exact, so one division reads them back
// correctly. Most numbers that people print are found this way.
static bool find_short_decimal(double value, Decimal *decimal) {
  double scale = 1;
  for (int places = 0; places <= 22 && value * scale < 1e15; places++) {
    uint64_t digits = (uint64_t)llround(value * scale);
    *decimal = (Decimal){digits, -places};
    if ((double)digits / scale == value) return true;
    scale *= 10;
  }
  return false;
}

static Decimal round_to_decimal(double value, int precision) {
  char text[32];
  (void)snprintf(text, sizeof text, "%.*e", precision - 1, value);
  Decimal decimal = {0};
  char *next = text;
  for (; *next != 'e'; next++)
    if (*next >= '0') decimal.digits = decimal.digits * 10 + (uint64_t)(*next - '0');
  decimal.exponent = (int)strtol(next + 1, NULL, 10) - (precision - 1);
  return decimal;
}

static bool reads_back(Decimal decimal, double value) {
  char text[48];
  size_t length = count_digits(decimal.digits);
  write_digits(text + length, decimal.digits);
  (void)snprintf(text + length, sizeof text - length, "e%d", decimal.exponent);
  return strtod(text, NULL) == value;
}

#ifndef DBL_DECIMAL_DIG
#define DBL_DECIMAL_DIG 17
#endif

static Decimal shortest_decimal(double value) {
  Decimal decimal;
  if (find_short_decimal(value, &decimal)) return decimal;
  for (int precision = value < DBL_MIN ? 1 : DBL_DIG; precision < DBL_DECIMAL_DIG; precision++) {
    decimal = round_to_decimal(value, precision);
    if (reads_back(decimal, value)) return decimal;
    // Above a power of two the gap is twice as wide, so a decimal that is further away may fit.
    decimal.digits++;
    if (reads_back(decimal, value)) return decimal;
  }
  return round_to_decimal(value, DBL_DECIMAL_DIG);
}

static char *put_text(char *out, const char *text, int length) {
  memcpy(out, text, (size_t)length);
  return out + length;
}

// Lays the digits out as JavaScript does, with ".0" after a bare integer.
static char *put_decimal(char *out, Decimal decimal) {
  static const char zeros[] = "000000000000000000000";
  for (; decimal.digits % 10 == 0; decimal.digits /= 10) decimal.exponent++;
  char digits[24];
  int count = (int)count_digits(decimal.digits);
  write_digits(digits + count, decimal.digits);
  int point = count + decimal.exponent;
  if (point >= count && point <= 21)
    return put_text(put_text(put_text(out, digits, count), zeros, point - count), ".0", 2);
  if (point > 0 && point <= 21)
    return put_text(put_text(put_text(out, digits, point), ".", 1), digits + point, count - point);
  if (point > -6 && point <= 0)
    return put_text(put_text(put_text(out, "0.", 2), zeros, -point), digits, count);
  out = put_text(put_text(put_text(out, digits, 1), ".", count > 1), digits + 1, count - 1);
  return out + snprintf(out, sizeof "e+2147483647", "e%+d", point - 1);
}

CpString *cp_real_to_string(double value) {
  if (isnan(value)) return cp_string_from_c("NaN");
  if (isinf(value)) return cp_string_from_c(value < 0 ? "-Infinity" : "Infinity");
  if (value == 0) return cp_string_from_c("0.0");
  char text[48];
  char *end = put_decimal(put_text(text, "-", value < 0), shortest_decimal(fabs(value)));
  return cp_string_new(text, (size_t)(end - text));
}
