// Appending: in place if the store has room at that edge, else by a copy.
#include "cp_array.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cp_program.h"

// Up to this length a copy costs little more than a window, and spare room is seldom used.
enum { SHORT_ARRAY = 12 };

// Counts of slots before and after an array.
typedef struct Margins {
  uint32_t front, back;
} Margins;

void cp_fail_index(int64_t index, const CpArray *array, const char *position) {
  char message[128];
  (void)snprintf(message, sizeof message,
                 "index %" PRId64 " is out of bounds for an array of length %" PRIu32, index,
                 array->length);
  cp_fail(position, message);
}

static void copy_slots(CpSlot *to, const CpSlot *from, uint32_t count) {
  if (count) memcpy(to, from, count * sizeof *to);
}

static CpSlot *store_of(CpArray *owner) { return (CpSlot *)owner + CP_ARRAY_HEADER_SLOTS; }

// Whether nothing has been appended to this array yet on the sides where we want to.
static bool is_at_edge(const CpArray *array, Margins extra) {
  CpArray *owner = array->owner;
  return owner && (!extra.front || array->items == store_of(owner) + owner->low) &&
         (!extra.back || array->items + array->length == store_of(owner) + owner->high);
}

static Margins room_of(const CpArray *owner) {
  return (Margins){owner->low, owner->capacity - owner->high};
}

static CpArray *widen_in_place(CpArray *array, Margins extra) {
  CpArray *window = cp_allocate(CP_ARRAY_HEADER_SLOTS, CP_SCANNED);
  array->owner->low -= extra.front;
  array->owner->high += extra.back;
  *window = (CpArray){.items = array->items - extra.front,
                      .owner = array->owner,
                      .length = array->length + extra.front + extra.back};
  return window;
}

static CpArray *widen_by_copy(CpArray *array, Margins extra, Margins room, CpBlockKind kind) {
  uint64_t length = (uint64_t)array->length + extra.front + extra.back;
  if (length + room.front + room.back > INT32_MAX) cp_fail(NULL, "out of memory");
  CpArray *copy = cp_array_new((uint32_t)length + room.front + room.back, kind);
  copy->items += room.front;
  copy->length = (uint32_t)length;
  copy->low = room.front;
  copy->high = room.front + copy->length;
  copy_slots(copy->items + extra.front, array->items, array->length);
  return copy;
}

static uint32_t room_after_growth(uint32_t room, bool is_growing, uint32_t length) {
  return is_growing || room > length ? length : room;
}

// The same elements with `extra` more around them, for the caller to fill in. An array that is
// being extended for the second time is being shared, not grown, and gets no spare room.
CP_INLINE CpArray *widen(CpArray *array, Margins extra, CpBlockKind kind) {
  if (array->length < SHORT_ARRAY || !is_at_edge(array, extra))
    return widen_by_copy(array, extra, (Margins){0}, kind);
  Margins room = room_of(array->owner);
  if (extra.front <= room.front && extra.back <= room.back) return widen_in_place(array, extra);
  room.front = room_after_growth(room.front, extra.front > 0, array->length);
  room.back = room_after_growth(room.back, extra.back > 0, array->length);
  return widen_by_copy(array, extra, room, kind);
}

CpArray *cp_array_grow_back(CpArray *array, CpBlockKind kind) {
  return widen(array, (Margins){.back = 1}, kind);
}

CpArray *cp_array_grow_front(CpArray *array, CpBlockKind kind) {
  return widen(array, (Margins){.front = 1}, kind);
}

CpArray *cp_array_append(CpArray *left, CpArray *right, CpBlockKind kind) {
  if (right->length == 0) return left;
  if (left->length == 0) return right;
  if (left->length >= right->length) {
    CpArray *whole = widen(left, (Margins){.back = right->length}, kind);
    copy_slots(whole->items + left->length, right->items, right->length);
    return whole;
  }
  CpArray *whole = widen(right, (Margins){.front = left->length}, kind);
  copy_slots(whole->items, left->items, left->length);
  return whole;
}
