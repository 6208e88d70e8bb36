// Doubles and strings as a program prints them.
#include "core/print.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 17, TEXT_SIZE = 48 };

// digits * 10^exponent
typedef struct Decimal {
  uint64_t digits;
  int exponent;
} Decimal;

// The text has no decimal point, so the locale does not matter.
static bool reads_back(Decimal decimal, double value) {
  char text[TEXT_SIZE];
  snprintf(text, sizeof text, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
  return strtod(text, NULL) == value;
}

static Decimal rounded(double value, int count) {
  char text[TEXT_SIZE];
  snprintf(text, sizeof text, "%.*e", count - 1, value);
  Decimal decimal = {0};
  const char *next = text;
  for (; *next != 'e'; next++)
    if (*next >= '0' && *next <= '9') decimal.digits = decimal.digits * 10 + (*next - '0');
  decimal.exponent = (int)strtol(next + 1, NULL, 10) - (count - 1);
  return decimal;
}

static Decimal shortest(double value) {
  for (int count = 1; count < MOST_DIGITS; count++) {
    Decimal decimal = rounded(value, count);
    if (reads_back(decimal, value)) return decimal;
    // Doubles lie twice as far apart above a power of two, so there the farther neighbour may do.
    decimal.digits++;
    if (reads_back(decimal, value)) return decimal;
  }
  return rounded(value, MOST_DIGITS);
}

// The layout of ECMAScript's Number::toString.
void print_real(Buffer *output, double value) {
  static const char zeros[] = "000000000000000000000";
  if (value < 0) buffer_add_char(output, '-');
  if (!isfinite(value)) {
    buffer_add_text(output, isnan(value) ? "NaN" : "Infinity");
    return;
  }
  Decimal decimal = shortest(fabs(value));
  char digits[TEXT_SIZE];
  int count = snprintf(digits, sizeof digits, "%" PRIu64, decimal.digits);
  int point = count + decimal.exponent;
  if (point > 21 || point <= -6)
    buffer_format(output, "%c%s%se%+d", digits[0], count > 1 ? "." : "", digits + 1, point - 1);
  else if (point >= count)
    buffer_format(output, "%s%.*s.0", digits, point - count, zeros);
  else if (point > 0)
    buffer_format(output, "%.*s.%s", point, digits, digits + point);
  else
    buffer_format(output, "0.%.*s%s", -point, zeros, digits);
}

void print_string(Buffer *output, const char *bytes, size_t length) {
  static const char escaped[] = "\"\\\n\t\r\a\b\f\v";
  static const char letters[] = "\"\\ntrabfv";
  buffer_add_char(output, '"');
  for (size_t i = 0; i < length; i++) {
    unsigned char byte = bytes[i];
    const char *escape = byte ? strchr(escaped, byte) : NULL;
    bool digit_follows = i + 1 < length && bytes[i + 1] >= '0' && bytes[i + 1] <= '9';
    if (escape)
      buffer_format(output, "\\%c", letters[escape - escaped]);
    else if (byte < ' ' || byte == 127)
      buffer_format(output, "\\%d%s", byte, digit_follows ? "\\&" : "");
    else
      buffer_add_char(output, bytes[i]);
  }
  buffer_add_char(output, '"');
}
