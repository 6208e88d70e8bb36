// Starting and abandoning trials, and how a site decides to have them.
#include "cp_trial.h"

#include <string.h>

// The compilers' own jump saves three words and no registers, but is to be trusted only here.
#if defined __GNUC__ && defined __x86_64__ && !defined _WIN32
#define CP_HAS_TRIALS 1
static void *trial_exit[5];
#define CP_MARK_EXIT() __builtin_setjmp(trial_exit)
#define CP_TAKE_EXIT() __builtin_longjmp(trial_exit, 1)
#define CP_CLEAR_EXIT() ((void)0)
#elif defined __wasm__
#define CP_HAS_TRIALS 0
#define CP_MARK_EXIT() 0
#define CP_TAKE_EXIT() __builtin_trap()
#define CP_CLEAR_EXIT() ((void)0)
#else
#include <setjmp.h>
#define CP_HAS_TRIALS 1
static jmp_buf trial_exit;
#define CP_MARK_EXIT() setjmp(trial_exit)
#define CP_TAKE_EXIT() longjmp(trial_exit, 1)
// The saved registers would keep what they point at alive.
#define CP_CLEAR_EXIT() memset(trial_exit, 0, sizeof trial_exit)
#endif

enum {
  THUNKS_FOR_A_VERDICT = 64,
  MOST_DISTRUST = 1 << 22,
  // The longer a site has done well, the rarer its samples and the larger its trials.
  FIRST_GAP = 16,
  WIDEST_GAP = 4096,
  FUEL_FOR_EACH_OF_A_GAP = 16,
  // In bytes of stack. A trial that goes deeper is following some kind of list, which is quicker
  // one cell at a time.
  DEEP_TRIAL = 6 << 10,
  LONGEST_COUNTDOWN = 2048,
  CLEARED_FRAME_WORDS = 128,
  LEAST_LOG_SLOTS = 1024,
  LONGEST_TRIAL_PAUSE = 1 << 20,
  // An accumulator must catch up with the chain of thunks that it has made in a pause.
  ACCUMULATOR_FUEL = 2000,
  FUEL_FOR_EACH_OF_A_PAUSE = 256,
  MOST_ACCUMULATOR_FUEL = 1 << 20,
};

CpSlot cp_trial[CP_TRIAL_SLOTS];
int64_t cp_trial_fuel = INT64_MAX;

// The collector would take what a frame has left on the stack for live, so this is static.
static CpSlot outermost_trial[CP_TRIAL_SLOTS];

static uintptr_t trial_frame;

static CpSlot *trial_log_start;
CpSlot *cp_trial_log, *cp_trial_log_end;
static size_t unmoved_log_slots = SIZE_MAX; // no entry before this many has been dropped

// These are short, and the barrier keeps the compiler from making calls of them.
// A thunk has at least two slots.
static inline void copy_trial_slots(volatile CpSlot *to, const CpSlot *from, size_t count) {
  to[0].word = from[0].word;
  to[1].word = from[1].word;
  for (size_t i = 2; i < count; i++) to[i].word = from[i].word;
}

static inline void clear_trial_slots(volatile CpSlot *slots, size_t count) {
  slots[1].word = 0;
  for (size_t i = 2; i < count; i++) slots[i].word = 0;
}

static int32_t doubled_up_to(int32_t count, int32_t most) {
  return count < most / 2 ? 2 * count + 1 : most;
}

static bool has_forced(const CpSite *site, int sixteenths) {
  return site->forced * 16 >= site->made * sixteenths;
}

// A site that has been wrong takes longer each time to try again, so its waste has a bound.
static void make_lazy(CpSite *site) {
  site->gap = 0;
  site->distrust = doubled_up_to(2 * site->distrust + THUNKS_FOR_A_VERDICT, MOST_DISTRUST);
}

static void judge_site(CpSite *site, CpSiteKind kind) {
  if (!site->gap) {
    if (has_forced(site, 13)) site->gap = FIRST_GAP;
    site->insists = kind == CP_ACCUMULATOR && !has_forced(site, 2);
  } else if (site->made_deep * 4 > site->made) {
    make_lazy(site);
  } else if (has_forced(site, 15)) {
    site->gap = doubled_up_to(site->gap, WIDEST_GAP);
  } else if (has_forced(site, 8) && site->gap > FIRST_GAP) {
    site->gap /= 2;
  } else if (!has_forced(site, 12)) {
    make_lazy(site);
  }
  site->made = site->forced = site->made_deep = 0;
}

static void review_accumulator(CpSite *site) {
  int64_t fuel = ACCUMULATOR_FUEL + (int64_t)site->pause * FUEL_FOR_EACH_OF_A_PAUSE;
  site->fuel = fuel < MOST_ACCUMULATOR_FUEL ? (int32_t)fuel : MOST_ACCUMULATOR_FUEL;
  site->credit = INT32_MAX;
}

static void review_learner(CpSite *site) {
  // Only an abandoned trial leaves less than no credit.
  if (site->credit == 0) site->pause /= 4;
  if (site->credit <= 0 || !site->gap) site->credit = site->gap;
  site->fuel = CP_TRIAL_RESERVE + site->gap * FUEL_FOR_EACH_OF_A_GAP;
  if (!site->gap) site->rest = THUNKS_FOR_A_VERDICT + site->distrust;
}

// What a rare call leaves in the padding of a later frame stays there, and if it points into a
// stream, the collector keeps all that follows. A trial is such a call once its site is resting.
__attribute__((noinline)) static void clear_old_frames(void) {
  volatile uintptr_t below[CLEARED_FRAME_WORDS];
  for (size_t i = 0; i < CLEARED_FRAME_WORDS; i++) below[i] = 0;
  (void)below;
}

void cp_review_site(CpSite *site, CpSiteKind kind) {
  if (!CP_HAS_TRIALS) {
    site->countdown = INT32_MAX;
    return;
  }
  if (CP_STRESS_TRIALS) {
    int32_t fuel = site->fuel % 61 + 7 + site->fuel % 2 * CP_TRIAL_RESERVE;
    *site = (CpSite){.credit = 7, .fuel = fuel};
    return;
  }
  if (!site->rest) {
    site->made_deep +=
        cp_is_in_trial() && trial_frame - (uintptr_t)__builtin_frame_address(0) > DEEP_TRIAL;
    if (!site->insists && site->made >= THUNKS_FOR_A_VERDICT) judge_site(site, kind);
    if (site->insists)
      review_accumulator(site);
    else
      review_learner(site);
  }
  site->countdown = site->rest < LONGEST_COUNTDOWN ? site->rest : LONGEST_COUNTDOWN;
  site->rest -= site->countdown;
  site->made += 1 + site->countdown;
  if (site->countdown) clear_old_frames();
}

// Drops the entries of finished thunks, and gives the end of the others.
static CpSlot *copy_unfinished(CpSlot *to) {
  for (const CpSlot *entry = trial_log_start; entry != cp_trial_log;) {
    size_t size = 2 + (size_t)entry[1].word;
    if (((CpSlot *)entry->pointer)->code) {
      memmove(to, entry, size * sizeof *to);
      to += size;
    } else if ((size_t)(entry - trial_log_start) < unmoved_log_slots) {
      unmoved_log_slots = (size_t)(entry - trial_log_start);
    }
    entry += size;
  }
  return to;
}

static void cut_log_at(CpSlot *end) {
  if (end != cp_trial_log) memset(end, 0, (size_t)(cp_trial_log - end) * sizeof *end);
  cp_trial_log = end;
}

static size_t log_slots(void) {
  return trial_log_start ? (size_t)(cp_trial_log - trial_log_start) : 0;
}

// All that the force has logged is finished by the end, and comes after what was there before.
CpWord cp_force_unlogged(CpWord word) {
  size_t before = log_slots(), unmoved = unmoved_log_slots;
  unmoved_log_slots = SIZE_MAX;
  CpWord value = cp_force(word);
  if (trial_log_start && before <= unmoved_log_slots) cut_log_at(trial_log_start + before);
  if (unmoved < unmoved_log_slots) unmoved_log_slots = unmoved;
  return value;
}

void cp_make_room_in_log(size_t slots) {
  cut_log_at(copy_unfinished(trial_log_start));
  size_t used = log_slots();
  if (trial_log_start && (size_t)(cp_trial_log_end - cp_trial_log) >= used + slots) return;
  size_t capacity = LEAST_LOG_SLOTS + 4 * (used + slots);
  CpSlot *larger = cp_allocate(capacity, CP_SCANNED);
  cp_trial_log = copy_unfinished(larger);
  trial_log_start = larger;
  cp_trial_log_end = larger + capacity;
}

void cp_forget_trial(void) { cp_trial_fuel = INT64_MAX; }

void cp_abandon_trial(void) {
  for (const CpSlot *entry = trial_log_start; entry != cp_trial_log; entry += 2 + entry[1].word) {
    CpSlot *thunk = entry->pointer;
    if (thunk->code) copy_trial_slots(thunk, entry + 2, (size_t)entry[1].word);
  }
  CP_TAKE_EXIT();
}

static inline void end_trial(size_t slots) {
  cp_forget_trial();
  CP_CLEAR_EXIT();
  cp_trial[1].word = 0;
  cut_log_at(trial_log_start);
  clear_trial_slots(outermost_trial, slots);
}

static CpWord suspend_trial(CpSite *site, size_t slots) {
  cp_forget_trial();
  site->credit = -1;
  site->countdown = 0;
  site->rest = site->pause = doubled_up_to(site->pause, LONGEST_TRIAL_PAUSE);
  site->made++;
  CpSlot *thunk = cp_allocate(slots, CP_SCANNED);
  copy_trial_slots(thunk, outermost_trial, slots);
  clear_trial_slots(cp_trial, CP_TRIAL_SLOTS);
  end_trial(slots);
  return cp_from_thunk(thunk);
}

CpWord cp_start_trial(CpSite *site, size_t slots) {
  copy_trial_slots(outermost_trial, cp_trial, slots);
  cp_trial_fuel = site->fuel;
  if (CP_MARK_EXIT()) return suspend_trial(site, slots);
  trial_frame = (uintptr_t)__builtin_frame_address(0);
  CpWord value = ((CpThunkCode)cp_trial->code)(cp_trial);
  end_trial(slots);
  return value;
}

bool cp_try(void work(CpWord, bool), CpWord word, bool flag, int64_t *fuel) {
  if (!CP_HAS_TRIALS) return false;
  volatile bool has_ended = false;
  if (!CP_MARK_EXIT()) {
    trial_frame = (uintptr_t)__builtin_frame_address(0);
    cp_trial_fuel = *fuel;
    work(word, flag);
    has_ended = true;
  }
  *fuel = cp_trial_fuel;
  clear_trial_slots(cp_trial, CP_TRIAL_SLOTS);
  end_trial(0);
  return has_ended;
}
