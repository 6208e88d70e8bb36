// Noticing that a program is going down a chain of generations, and paying for catching up.
#include "cp_catch_up.h"

enum {
  FIRST_ATTEMPT = 6, // generations down
  // Each generation doubles the fuel that an allocated byte earns, this many times at most.
  MOST_DOUBLINGS = 8,
  BYTES_FOR_A_STEP = 256,
  MOST_DOUBT = 20,
  // Catching up should free memory, so it is abandoned if the heap grows much.
  HEAP_FACTOR = 4,
  SPARE_HEAP = 32 << 20,
  // An endless recursion must run out of fuel well before it runs out of stack.
  MOST_FUEL_AT_ONCE = sizeof(void *) < 8 ? 1 << 19 : 1 << 23,
  STACK_FOR_EACH_OF_THAT = 16,
  CAP_FOR_EACH_OF_THAT = 512,
};

typedef struct Descent {
  uintptr_t frame;    // at the last step
  uint64_t allocated; // until then
  double credit;      // in fuel
  uint32_t depth, last_attempt;
  uint32_t doubt; // it takes twice the depth for each descent that has ended in an abandoned trial
  bool was_abandoned;
} Descent;

typedef struct Limits {
  int64_t fuel;
  uint64_t heap;
} Limits;

static Descent descent;
static Limits limits;

bool cp_is_catching_up;

// What brings a trial's fuel back up to its limit, as far as the credit goes.
static int64_t draw_fuel(int64_t held) {
  int64_t wanted = limits.fuel - held;
  if (descent.credit < (double)wanted) wanted = (int64_t)descent.credit;
  descent.credit -= (double)wanted;
  return wanted;
}

void cp_refuel(void) {
  uintptr_t depth = descent.frame - (uintptr_t)__builtin_frame_address(0);
  if (cp_heap_size() > limits.heap || depth > (uint64_t)limits.fuel * STACK_FOR_EACH_OF_THAT)
    cp_trial_fuel = -1;
  else
    cp_trial_fuel += draw_fuel(cp_trial_fuel);
}

static void force_in_full(CpWord earlier, bool has_lazy_elements) {
  const CpArray *array = cp_to_pointer(cp_force_unlogged(earlier));
  cp_refuel();
  if (!has_lazy_elements) return;
  cp_burn_for_size(array->length);
  for (uint32_t i = 0; i < array->length; i++) {
    if (cp_is_ready(array->items[i].word)) continue;
    cp_force_unlogged(array->items[i].word);
    if (cp_trial_fuel < limits.fuel / 2) cp_refuel();
  }
}

// The thunks of a chain run one inside another, so the stack shows which way the program is going.
static void note_step(uintptr_t frame) {
  uint64_t allocated = cp_bytes_allocated();
  if (frame < descent.frame) {
    uint32_t doublings = ++descent.depth >> descent.doubt;
    descent.credit += (double)(allocated - descent.allocated + BYTES_FOR_A_STEP) *
                      (1 << (doublings < MOST_DOUBLINGS ? doublings : MOST_DOUBLINGS));
  } else if (frame > descent.frame) {
    descent.doubt += descent.was_abandoned && descent.doubt < MOST_DOUBT;
    descent.was_abandoned = false;
    descent.last_attempt = descent.depth /= 2;
    descent.credit /= 2;
  }
  descent.frame = frame;
  descent.allocated = allocated;
}

// Each attempt has to go down the chain again, so they grow rarer.
static bool is_attempt_due(void) {
  if (CP_STRESS_TRIALS) descent.credit = (double)(descent.allocated % 7919 * (descent.depth % 4));
  return CP_STRESS_TRIALS || (descent.depth >> descent.doubt >= FIRST_ATTEMPT &&
                              descent.depth > descent.last_attempt + descent.last_attempt / 8);
}

static void attempt(CpWord earlier, bool has_lazy_elements) {
  uint64_t capped = cp_memory_cap() / CAP_FOR_EACH_OF_THAT;
  limits = (Limits){capped < MOST_FUEL_AT_ONCE ? (int64_t)capped : MOST_FUEL_AT_ONCE,
                    HEAP_FACTOR * cp_heap_size() + SPARE_HEAP};
  int64_t fuel = draw_fuel(0);
  cp_is_catching_up = true;
  descent.was_abandoned = !cp_try(force_in_full, earlier, has_lazy_elements, &fuel);
  cp_is_catching_up = false;
  if (fuel > 0) descent.credit += (double)fuel;
  if (!descent.was_abandoned) descent.doubt = 0;
  descent.last_attempt = descent.depth;
  // What a trial allocates earns nothing.
  descent.allocated = cp_bytes_allocated();
}

void cp_catch_up(CpWord earlier, bool has_lazy_elements) {
  if (cp_is_catching_up) force_in_full(earlier, has_lazy_elements);
  if (cp_is_in_trial()) return;
  note_step((uintptr_t)__builtin_frame_address(0));
  if (is_attempt_due()) attempt(earlier, has_lazy_elements);
}
