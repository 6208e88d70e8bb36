// Optimistic evaluation, after Ennals and Peyton Jones. A *site* is a place that makes thunks of
// one kind, and it counts how many of them get forced. Once most do, it runs their code at once, as
// a *trial*, and makes a real thunk only now and then, as a sample.
//
// A trial has limited fuel, which the trials inside it share. When little is left, sites make
// thunks again, so a trial of something huge or endless normally ends with a part of it. If the
// fuel does run out, or anything fails, the outermost trial is abandoned and becomes a thunk after
// all. Only pure code runs in a trial, so there is nothing to undo but the thunks that it was
// running.
//
// What is tried is a thunk like any other, but built in cp_trial. That one place serves all, since
// the code of a thunk takes its captures out before it does anything else.
#ifndef CP_TRIAL_H
#define CP_TRIAL_H

#include "cp_thunk.h"

// For testing: every site has trials from the start, with so little fuel that many are abandoned.
#ifndef CP_STRESS_TRIALS
#define CP_STRESS_TRIALS 0
#endif

enum {
  CP_TRIAL_SLOTS = 32,
  CP_TRIAL_RESERVE = 4096, // the fuel that is kept for finishing what has been begun
};

// An accumulator is a number that is computed from earlier ones of its site. If nothing forces
// those, they are becoming a chain, so it then has small trials regardless.
typedef enum CpSiteKind { CP_LEARNER, CP_ACCUMULATOR } CpSiteKind;

// All zero at first.
typedef struct CpSite {
  int32_t credit;    // trials before the next thunk
  int32_t countdown; // thunks before the next review
  int32_t rest;      // and after that, before it may have trials again
  int32_t fuel;
  int32_t gap; // trials for each sample; 0 while the site is lazy
  int32_t pause, distrust;
  bool insists;
  int64_t made, made_deep, forced; // its recent thunks
} CpSite;

extern CpSlot cp_trial[CP_TRIAL_SLOTS];

// In statements. Outside a trial there is more than can be used up.
extern int64_t cp_trial_fuel;

CP_INLINE bool cp_is_in_trial(void) { return cp_trial_fuel < INT32_MAX; }

CP_COLD _Noreturn void cp_abandon_trial(void);

// For a failure that cannot be taken back.
void cp_forget_trial(void);

CP_INLINE void cp_burn(int64_t fuel) {
  if (CP_UNLIKELY((cp_trial_fuel -= fuel) < 0)) cp_abandon_trial();
}

// Before work in proportion to a size, which may be any.
CP_INLINE void cp_burn_for_size(int64_t size) {
  if (cp_is_in_trial()) cp_burn(4 + size / 8);
}

void cp_review_site(CpSite *site, CpSiteKind kind);

// Where a site is to build its thunk.
CP_INLINE CpSlot *cp_site_block(CpSite *site, CpSiteKind kind, size_t slots) {
  if (site->credit > 0 && cp_trial_fuel > CP_TRIAL_RESERVE) {
    site->credit--;
    return cp_trial;
  }
  if (CP_UNLIKELY(--site->countdown < 0)) cp_review_site(site, kind);
  return cp_allocate(slots, CP_SCANNED);
}

// Whether a site is to run its thunk's body within the trial that is under way. Pays for it if so.
CP_INLINE bool cp_joins_trial(CpSite *site, int64_t fuel) {
  if (!cp_is_in_trial() || cp_trial_fuel <= CP_TRIAL_RESERVE + fuel || site->credit <= 0)
    return false;
  site->credit--;
  cp_trial_fuel -= fuel;
  return true;
}

// Gives the value of the thunk in cp_trial, or else a copy of that thunk.
CpWord cp_start_trial(CpSite *site, size_t slots);

// What a site gives, once it has built its thunk.
CP_INLINE CpWord cp_site_result(CpSite *site, CpWord thunk, CpThunkCode code, size_t slots) {
  if (thunk != cp_from_thunk(cp_trial)) return thunk;
  return cp_is_in_trial() ? code(cp_trial) : cp_start_trial(site, slots);
}

// A trial of `work(word, flag)`. Says whether that ended, and takes what it burnt from `*fuel`.
bool cp_try(void work(CpWord, bool), CpWord word, bool flag, int64_t *fuel);

// A force in a trial, after which the log keeps nothing of it alive.
CpWord cp_force_unlogged(CpWord word);

// The thunks that a trial has started, as they were: for each its address, its size and its slots.
extern CpSlot *cp_trial_log, *cp_trial_log_end;

void cp_make_room_in_log(size_t slots);

// The first thing that a thunk does, if a trial can reach it. `site` is NULL if none makes it.
CP_INLINE void cp_enter_thunk(CpSlot *thunk, size_t slots, int64_t fuel, CpSite *site) {
  if (site) site->forced++;
  if (CP_LIKELY(!cp_is_in_trial())) return;
  cp_burn(fuel);
  if (thunk == cp_trial) {
    if (site) site->forced--;
    return;
  }
  if (CP_UNLIKELY((uintptr_t)cp_trial_log + (slots + 2) * sizeof *thunk >
                  (uintptr_t)cp_trial_log_end))
    cp_make_room_in_log(slots + 2);
  CpSlot *entry = cp_trial_log;
  cp_trial_log += slots + 2;
  entry[0].pointer = thunk;
  entry[1].word = slots;
  for (size_t i = 0; i < slots; i++) entry[2 + i] = thunk[i];
}

#endif
