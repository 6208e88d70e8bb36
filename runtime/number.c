// Numbers as text. A Double of everyday size is converted exactly in 128-bit integers where the C
// compiler has them. Any other goes through the C library, which gives the same digits slowly.
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cp_bytes.h"
#include "cp_decimal.h"
#include "cp_library.h"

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
  if (length <= CP_PACKED_MOST) {
    uint64_t word = 0;
    do word = word << 8 | ('0' + magnitude % 10);
    while (magnitude /= 10);
    return cp_pack(length, value < 0 ? word << 8 | '-' : word);
  }
  CpString *string = cp_inline_string(length);
  char *bytes = string->bytes.pointer;
  bytes[0] = '-';
  write_digits(bytes + length, magnitude);
  string->header |= CP_STRING_ASCII;
  return string;
}

#ifdef __SIZEOF_INT128__

// mantissa / 2^shift, for a positive number that is not subnormal.
typedef struct Binary {
  uint64_t mantissa;
  int shift;
} Binary;

static const uint64_t least_mantissa = UINT64_C(1) << (DBL_MANT_DIG - 1);

static Binary binary_of(double value) {
  uint64_t bits = (CpSlot){.real = value}.word;
  return (Binary){least_mantissa | (bits & (least_mantissa - 1)),
                  DBL_MAX_EXP + DBL_MANT_DIG - 2 - (int)(bits / least_mantissa)};
}

// The whole number nearest to scaled / 2^shift / unit, or the even one of two.
static uint64_t nearest_whole(CpWide scaled, int shift, uint64_t unit) {
  uint64_t below = (uint64_t)(scaled >> shift) / unit;
  CpWide middle = (CpWide)(2 * below + 1) * unit << (shift - 1);
  return below + (scaled > middle || (scaled == middle && below % 2));
}

// Scales the numbers that read back as `value` to 17 digits or more, and drops digits for as long
// as a whole number is left among them.
static bool find_shortest_exactly(double value, CpDecimal *decimal) {
  if (value < 1e-9 || value >= 1e14) return false;
  Binary binary = binary_of(value);
  int places = 17 - (int)floor((DBL_MANT_DIG - binary.shift) * 0.30103);
  int shift = binary.shift + 2 - places;
  CpWide quarter = cp_power_of_five(places), scaled = 4 * quarter * binary.mantissa;
  unsigned is_open = binary.mantissa % 2; // a tie reads as the even neighbour
  CpWide least = scaled - (binary.mantissa == least_mantissa ? 1 : 2) * quarter + is_open;
  uint64_t low = (uint64_t)((least - 1) >> shift) + 1;
  uint64_t high = (uint64_t)((scaled + 2 * quarter - is_open) >> shift), unit = 1;
  for (; (low + 9) / 10 <= high / 10; low = (low + 9) / 10, high /= 10) unit *= 10, places--;
  uint64_t digits = nearest_whole(scaled, shift, unit);
  *decimal = (CpDecimal){digits < low ? low : digits, -places};
  return true;
}

static bool round_exactly(double value, int places, uint64_t *digits) {
  if (value < 1e-9 || value >= 1e9 || places > 9) return false;
  Binary binary = binary_of(value);
  *digits =
      nearest_whole((CpWide)binary.mantissa * cp_power_of_five(places), binary.shift - places, 1);
  return true;
}

#else

#define find_shortest_exactly(value, decimal) false
#define round_exactly(value, places, digits) false

#endif

// Up to 15 digits and a power of ten up to 22 are both exact, so one division reads them back
// correctly. Most numbers that people print are found this way.
static bool find_short_decimal(double value, CpDecimal *decimal) {
  double scale = 1;
  for (int places = 0; places <= 22 && value * scale < 1e15; places++) {
    uint64_t digits = (uint64_t)llround(value * scale);
    *decimal = (CpDecimal){digits, -places};
    if ((double)digits / scale == value) return true;
    scale *= 10;
  }
  return false;
}

static CpDecimal round_to_decimal(double value, int precision) {
  char text[32];
  (void)snprintf(text, sizeof text, "%.*e", precision - 1, value);
  CpDecimal decimal = {0};
  char *next = text;
  for (; *next != 'e'; next++)
    if (*next >= '0') decimal.digits = decimal.digits * 10 + (uint64_t)(*next - '0');
  decimal.exponent = (int)strtol(next + 1, NULL, 10) - (precision - 1);
  return decimal;
}

static bool reads_back(CpDecimal decimal, double value) {
  char text[48];
  size_t length = count_digits(decimal.digits);
  write_digits(text + length, decimal.digits);
  (void)snprintf(text + length, sizeof text - length, "e%d", decimal.exponent);
  return strtod(text, NULL) == value;
}

#ifndef DBL_DECIMAL_DIG
#define DBL_DECIMAL_DIG 17
#endif

static CpDecimal shortest_decimal(double value) {
  CpDecimal decimal;
  if (find_shortest_exactly(value, &decimal) || find_short_decimal(value, &decimal)) return decimal;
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
static char *put_decimal(char *out, CpDecimal decimal) {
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

static CpString *with_point(bool is_negative, uint64_t digits, int places) {
  char text[32], *end = text + sizeof text, *start = end;
  for (int written = 0; digits || written <= places; written++, digits /= 10) {
    if (places && written == places) *--start = '.';
    *--start = (char)('0' + digits % 10);
  }
  if (is_negative) *--start = '-';
  return cp_string_new(start, (size_t)(end - start));
}

CpString *cp_format_real(int64_t places, double value) {
  // No Double has more digits than these before its point, or after it.
  enum { MOST_WHOLE_DIGITS = 309, MOST_PLACES = 1074 };
  if (!isfinite(value)) return cp_real_to_string(value);
  if (places < 0 || places > MOST_PLACES) places = places < 0 ? 0 : MOST_PLACES;
  uint64_t digits = 0;
  if (round_exactly(fabs(value), (int)places, &digits))
    return with_point(value < 0 && digits, digits, (int)places);
  char text[MOST_WHOLE_DIGITS + MOST_PLACES + sizeof "-."];
  snprintf(text, sizeof text, "%.*f", (int)places, value);
  bool is_negative_zero = text[0] == '-' && !strpbrk(text, "123456789");
  return cp_string_from_c(text + is_negative_zero);
}
