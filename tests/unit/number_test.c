// Doubles as text, against the C library.
#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/cp_library.h"
#include "tests/unit/runtime_fixture.h"

enum { SAMPLES = 40000 };

// From 1e-12 to 1e18, often with few bits, so that there are ties and powers of two.
static double random_double(uint64_t *state) {
  int bits = next_random(state) % 2 ? 53 : 1 + (int)(next_random(state) % 53);
  uint64_t mantissa = next_random(state) >> (64 - bits) | UINT64_C(1) << (bits - 1);
  return ldexp((double)mantissa, (int)(next_random(state) % 100) - 40 - bits);
}

static int significant_digits(const char *numeral) {
  int count = 0, zeros = 0;
  for (numeral += strspn(numeral, "0."); *numeral && *numeral != 'e'; numeral++) {
    if (*numeral == '0') zeros++;
    if (*numeral > '0') count += zeros + 1, zeros = 0;
  }
  return count;
}

RUNTIME_TEST(doubles, print_as_the_nearest_of_the_shortest_numerals) {
  uint64_t state = 1;
  for (int i = 0; i < SAMPLES; i++) {
    double value = random_double(&state);
    const char *ours = cp_string_to_c(cp_real_to_string(value));
    int count = significant_digits(ours);
    char shorter[64], nearest[64];
    snprintf(shorter, sizeof shorter, "%.*e", count > 1 ? count - 2 : 0, value);
    snprintf(nearest, sizeof nearest, "%.*e", count - 1, value);
    if (strtod(ours, NULL) != value || (count > 1 && strtod(shorter, NULL) == value) ||
        (strtod(nearest, NULL) == value && strtold(nearest, NULL) != strtold(ours, NULL)))
      cr_assert_fail("%a as %s", value, ours);
  }
}

RUNTIME_TEST(doubles, round_to_fixed_places) {
  uint64_t state = 2;
  for (int i = 0; i < SAMPLES; i++) {
    double value = random_double(&state);
    char expected[64];
    snprintf(expected, sizeof expected, "%.*f", i % 12, value);
    if (strcmp(cp_string_to_c(cp_format_real(i % 12, value)), expected) != 0)
      cr_assert_fail("%a to %d places", value, i % 12);
  }
}

RUNTIME_TEST(doubles, are_read_with_one_rounding) {
  uint64_t state = 3;
  for (int i = 0; i < SAMPLES; i++) {
    // Half are at, or within the last digit of, the middle between two Doubles.
    double below = random_double(&state);
    long double middle = ((long double)below + (i % 2 ? below : nextafter(below, INFINITY))) / 2;
    char numeral[64];
    snprintf(numeral, sizeof numeral, "%.*Lg", 1 + (int)(next_random(&state) % 22), -middle);
    if (cp_read_real(cp_string_from_c(numeral)) != strtod(numeral, NULL))
      cr_assert_fail("%s", numeral);
  }
}
