// A loop that makes each array from the one before leaves a chain of lazy *generations*. Asked for
// an element of the last, call-by-need goes down the chain and fills every array with thunks, since
// the one before is not there yet. From the other end, each would be plain numbers, and would be
// garbage a moment later.
//
// Nothing shows in advance that the earlier generations are needed. But once the program has gone
// down through several, it *catches up*: in one trial (cp_trial.h) it goes on to the first, and
// computes each in full on the way back. The fuel is in proportion to the work that going down has
// taken, and the generations that an abandoned trial has finished stay finished.
#ifndef CP_CATCH_UP_H
#define CP_CATCH_UP_H

#include "cp_array.h"
#include "cp_speculation.h"
#include "cp_trial.h"

extern bool cp_is_catching_up;

// The trial gets its fuel a little at a time, and loses it if its heap or stack has grown much. The
// allocator calls this, so it leaves abandoning to the next place that burns.
void cp_refuel(void);

// `earlier` is an array or a thunk for one.
void cp_catch_up(CpWord earlier, bool has_lazy_elements);

// For a thunk that is about to make an array from another.
CP_INLINE void cp_follow_array(CpWord earlier, bool has_lazy_elements) {
  if (!cp_is_ready(earlier)) cp_catch_up(earlier, has_lazy_elements);
}

// For one that is about to make a row, or some other element, from the elements of an array. The
// last of those stands for all.
CP_INLINE void cp_follow_elements(CpWord earlier) {
  if (!cp_is_ready(earlier)) return;
  const CpArray *array = cp_to_pointer(cp_peek(earlier));
  if (array && array->length && !cp_is_ready(array->items[array->length - 1].word))
    cp_catch_up(earlier, true);
}

// Takes the place of cp_site_block where the thunk is a part of a generation.
CP_INLINE CpSlot *cp_part_block(CpSite *site, CpSiteKind kind, size_t slots) {
  if (cp_is_catching_up && cp_trial_fuel > CP_TRIAL_RESERVE) return cp_trial;
  return cp_site_block(site, kind, slots);
}

#endif
