// Trying the body of a thunk instead of building it. The attempt gives up where it would have to
// run another thunk, or fail, or take long.
#ifndef CP_SPECULATION_H
#define CP_SPECULATION_H

#include "cp_thunk.h"

enum { CP_FUEL = 2000, CP_LONGEST_PAUSE = 1023 };

// In statements. It is negative once a function of the attempt has given up.
extern int64_t cp_fuel;

// A place whose attempts keep giving up waits twice as long each time before it tries again.
typedef struct CpPatience {
  uint16_t pause, waiting;
} CpPatience;

CP_INLINE bool cp_is_ready(CpWord word) { return !cp_is_tagged(word) || !cp_to_thunk(word)->code; }

// The value of a word that is ready.
CP_INLINE CpWord cp_peek(CpWord word) {
  return cp_is_tagged(word) ? cp_to_thunk(word)[1].word : word;
}

CP_INLINE bool cp_start_trying(CpPatience *patience) {
  if (CP_UNLIKELY(patience->waiting)) {
    patience->waiting--;
    return false;
  }
  patience->waiting = patience->pause;
  patience->pause = (patience->pause * 2 + 1) & CP_LONGEST_PAUSE;
  cp_fuel = CP_FUEL;
  return true;
}

CP_INLINE void cp_succeed(CpPatience *patience) { *patience = (CpPatience){0}; }

CP_INLINE bool cp_spend_fuel(int64_t amount) { return (cp_fuel -= amount) >= 0; }

CP_INLINE void cp_give_up(void) { cp_fuel = -1; }

#endif
