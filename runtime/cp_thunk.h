// Lazy values. A place that may hold a thunk holds a word: with its lowest bit set it points at a
// thunk, and otherwise it is the value itself, so an evaluated value costs no allocation.
//
//   a pointer   as it is
//   an Int      shifted left by one
//   a Double    rotated, so that the tag falls on a bit of the exponent that is nearly always clear
//
// The Double encoding is the one-tag variant of float self-tagging (Melançon, Feeley and Serrano).
// A number that does not fit goes into a box: a finished thunk that is its own value. Code that is
// generic in a type handles values in this same form.
//
// A thunk is [code, captures...]. Its code clears the captures, and leaves [NULL, value].
#ifndef CP_THUNK_H
#define CP_THUNK_H

#include "cp_memory.h"

typedef CpWord (*CpThunkCode)(CpSlot *thunk);

enum { CP_BOX_CONTENT = 2 };
#define CP_REAL_BIAS (UINT64_C(1) << 60)

#define CP_REAL_WORD(bits) (((bits) + CP_REAL_BIAS) << 3 | ((bits) + CP_REAL_BIAS) >> 61)

// Words in static data, where the compiler has made sure that the number fits.
// clang-format off
#define CP_STATIC_INTEGER(value) {.word = (CpWord)(value) << 1}
#define CP_STATIC_REAL(bits) {.word = CP_REAL_WORD(bits)}
#define CP_STATIC_THUNK(thunk) {.pointer = (char *)(thunk) + 1}
// clang-format on

CpWord cp_box(CpWord bits);

// The code of a thunk while it runs. One with a name has its own, which calls cp_fail_in_cycle.
CpWord cp_thunk_running(CpSlot *thunk);

#define cp_is_tagged(word) (((word)&1) != 0)
// NOLINTNEXTLINE(performance-no-int-to-ptr): this is what a word is for
#define cp_to_pointer(word) ((void *)(uintptr_t)(word))
#define cp_from_pointer(pointer) ((CpWord)(uintptr_t)(pointer))
#define cp_to_thunk(word) ((CpSlot *)cp_to_pointer((word)-1))
#define cp_from_thunk(thunk) (cp_from_pointer(thunk) + 1)

CP_INLINE CpWord cp_from_integer(int64_t value) {
  CpWord word = (CpWord)value << 1;
  return CP_LIKELY((int64_t)word >> 1 == value) ? word : cp_box((CpWord)value);
}

CP_INLINE int64_t cp_to_integer(CpWord word) {
  if (CP_LIKELY(!cp_is_tagged(word))) return (int64_t)word >> 1;
  return cp_to_thunk(word)[CP_BOX_CONTENT].integer;
}

CP_INLINE CpWord cp_from_real(double value) {
  CpWord bits = (CpSlot){.real = value}.word;
  CpWord word = CP_REAL_WORD(bits);
  return CP_LIKELY(!cp_is_tagged(word)) ? word : cp_box(bits);
}

CP_INLINE double cp_to_real(CpWord word) {
  if (!CP_LIKELY(!cp_is_tagged(word))) return cp_to_thunk(word)[CP_BOX_CONTENT].real;
  return (CpSlot){.word = (word >> 3 | word << 61) - CP_REAL_BIAS}.real;
}

CP_INLINE CpWord cp_force(CpWord word) {
  if (!cp_is_tagged(word)) return word;
  CpSlot *thunk = cp_to_thunk(word);
  return thunk[0].code ? ((CpThunkCode)thunk[0].code)(thunk) : thunk[1].word;
}

// Forces a word that was read from `home`. A thunk found finished is replaced there by its value.
// One that we run is left for next time, so that `home` is not kept alive while it runs.
CP_INLINE CpWord cp_force_at(CpWord word, CpSlot *home) {
  if (!cp_is_tagged(word)) return word;
  CpSlot *thunk = cp_to_thunk(word);
  if (thunk[0].code) return ((CpThunkCode)thunk[0].code)(thunk);
  return home->word = thunk[1].word;
}

// Whether a word is an unfinished thunk with this code, which it swaps for `running` as it starts.
CP_INLINE bool cp_thunk_is(CpWord word, CpThunkCode waiting, CpThunkCode running) {
  CpCode code = cp_is_tagged(word) ? cp_to_thunk(word)->code : NULL;
  return code == (CpCode)waiting || code == (CpCode)running;
}

CP_INLINE CpWord cp_finish(CpSlot *thunk, CpWord value) {
  thunk[0].code = NULL;
  return thunk[1].word = value;
}

#endif
