// For the bulk of a large program. Forces, divisions by a constant and comparisons of strings are
// much of gcc's time there, so only their quick cases are put in place, and the rest is one
// function for each file. The operands are variables and constants, so these may evaluate them
// twice.
#ifndef CP_BRIEF_H
#define CP_BRIEF_H

#include "cp_runtime.h"

#ifdef __GNUC__

#define CP_APART static __attribute__((noinline, unused))

CP_APART CpWord cp_force_apart(CpWord word) { return cp_force(word); }

CP_APART CpWord cp_force_at_apart(CpWord word, CpSlot *home) { return cp_force_at(word, home); }

CP_APART int64_t cp_divide_apart(int64_t dividend, int64_t divisor) {
  return cp_divide_by_positive(dividend, divisor);
}

CP_APART int64_t cp_remainder_apart(int64_t dividend, int64_t divisor) {
  return cp_remainder_by_positive(dividend, divisor);
}

CP_APART bool cp_string_equal_apart(CpString *left, CpString *right) {
  return cp_string_equal(left, right);
}

#define cp_is_power_of_two(number) (((number) & ((number)-1)) == 0)

#define cp_string_equal cp_string_equal_apart
#define cp_force(word) (cp_is_tagged(word) ? cp_force_apart(word) : (word))
#define cp_force_at(word, home) (cp_is_tagged(word) ? cp_force_at_apart(word, home) : (word))
#define cp_divide_by_positive(dividend, divisor)                                                   \
  (cp_is_power_of_two(divisor) ? cp_divide_by_positive(dividend, divisor)                          \
                               : cp_divide_apart(dividend, divisor))
#define cp_remainder_by_positive(dividend, divisor)                                                \
  (cp_is_power_of_two(divisor) ? (dividend) & ((divisor)-1) : cp_remainder_apart(dividend, divisor))

#endif

#endif
