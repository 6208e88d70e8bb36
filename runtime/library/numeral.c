// Reading a Double. The syntax is checked here, since strtod would also take white space,
// hexadecimal, and much that depends on the C library. Most numerals then need only one exact
// operation, and strtod has the rest.
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "cp_bytes.h"
#include "cp_decimal.h"
#include "cp_library.h"

typedef struct NumeralReader {
  const char *next, *end;
  bool is_too_long; // a number did not fit, and so means nothing
} NumeralReader;

static bool take_byte(NumeralReader *reader, char byte) {
  bool is_there = reader->next < reader->end && *reader->next == byte;
  reader->next += is_there;
  return is_there;
}

static bool take_minus(NumeralReader *reader) {
  return !take_byte(reader, '+') && take_byte(reader, '-');
}

static bool rest_is(const NumeralReader *reader, const char *word) {
  return (size_t)(reader->end - reader->next) == strlen(word) &&
         memcmp(reader->next, word, strlen(word)) == 0;
}

// Adds them to the end of `number`, and gives how many there were.
static ptrdiff_t take_digits(NumeralReader *reader, uint64_t *number) {
  const char *start = reader->next;
  for (; reader->next < reader->end && *reader->next >= '0' && *reader->next <= '9';
       reader->next++) {
    reader->is_too_long |= *number >= UINT64_MAX / 10;
    *number = *number * 10 + (uint64_t)(*reader->next - '0');
  }
  return reader->next - start;
}

static bool take_decimal(NumeralReader *reader, CpDecimal *decimal) {
  enum { FAR_EXPONENT = 1000 };
  ptrdiff_t count = take_digits(reader, &decimal->digits), places = 0;
  if (take_byte(reader, '.')) count = places = take_digits(reader, &decimal->digits);
  if (count == 0) return false;
  uint64_t power = 0;
  bool is_fraction = false;
  if (take_byte(reader, 'e') || take_byte(reader, 'E')) {
    is_fraction = take_minus(reader);
    if (take_digits(reader, &power) == 0) return false;
  }
  reader->is_too_long |= power > FAR_EXPONENT || places > FAR_EXPONENT;
  if (!reader->is_too_long)
    decimal->exponent = (is_fraction ? -(int)power : (int)power) - (int)places;
  return reader->next == reader->end;
}

// NaN if that would take more than one rounding.
static double exact_value(CpDecimal decimal) {
  static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  int distance = abs(decimal.exponent);
  if (decimal.digits >> DBL_MANT_DIG == 0 && (size_t)distance < sizeof powers / sizeof *powers)
    return decimal.exponent < 0 ? (double)decimal.digits / powers[distance]
                                : (double)decimal.digits * powers[distance];
#ifdef __SIZEOF_INT128__
  // The quotient has 64 bits or more, the last of which can stand for all the remainder.
  if (decimal.digits && decimal.exponent <= 0 && distance <= CP_GREATEST_POWER_OF_FIVE) {
    int shift = 64 + __builtin_clzll(decimal.digits);
    CpWide scaled = (CpWide)decimal.digits << shift, divisor = cp_power_of_five(distance);
    CpWide quotient = scaled / divisor;
    return ldexp((double)(quotient | (quotient * divisor != scaled)), -shift - distance);
  }
#endif
  return NAN;
}

double cp_read_real(CpString *numeral) {
  CpRoom room;
  NumeralReader reader = {.next = cp_string_view(numeral, &room)};
  reader.end = reader.next + cp_string_length(numeral);
  double sign = take_minus(&reader) ? -1 : 1;
  if (rest_is(&reader, "Infinity")) return sign * INFINITY;
  CpDecimal decimal = {0};
  if (!take_decimal(&reader, &decimal)) return NAN;
  double value = reader.is_too_long ? NAN : exact_value(decimal);
  return isnan(value) ? strtod(cp_string_to_c(numeral), NULL) : sign * value;
}
