// Appending: in place if the store has room at that edge, else by a copy.
#include "cp_array.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cp_trial.h"

// Up to this length a copy costs little more than a window, and spare room is seldom used.
enum { SHORT_ARRAY = 12, LEAST_ROOM = 3 };

// Counts of slots before and after an array.
typedef struct Margins {
  uint32_t front, back;
} Margins;

void cp_fail_index(int64_t index, int64_t length, const char *position) {
  char message[128];
  (void)snprintf(message, sizeof message,
                 "index %" PRId64 " is out of bounds for an array of length %" PRId64, index,
                 length);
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

static CpArray *widen_in_place(CpArray *array, Margins extra, CpOwnership ownership) {
  CpArray *window = array;
  if (ownership == CP_SHARED) {
    window = cp_allocate(CP_ARRAY_HEADER_SLOTS, CP_SCANNED);
    *window = (CpArray){.items = array->items, .owner = array->owner, .length = array->length};
  }
  array->owner->low -= extra.front;
  array->owner->high += extra.back;
  window->items -= extra.front;
  window->length += extra.front + extra.back;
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
  if (length < LEAST_ROOM) length = LEAST_ROOM;
  return is_growing || room > length ? length : room;
}

// An array that is being extended for the second time is being shared, not grown, and gets no
// spare room.
CpArray *cp_array_widen(CpArray *array, uint32_t front, uint32_t back, CpBlockKind kind,
                        CpOwnership ownership) {
  // A trial that takes the spare room may leave the program to copy, so it always pays for a copy.
  cp_burn_for_size((int64_t)array->length + front + back);
  Margins extra = {front, back};
  bool can_grow = is_at_edge(array, extra);
  Margins room = can_grow ? room_of(array->owner) : (Margins){0};
  if (front <= room.front && back <= room.back) return widen_in_place(array, extra, ownership);
  if (ownership == CP_SHARED && (array->length < SHORT_ARRAY || !can_grow))
    return widen_by_copy(array, extra, (Margins){0}, kind);
  room.front = room_after_growth(room.front, front > 0, array->length);
  room.back = room_after_growth(room.back, back > 0, array->length);
  return widen_by_copy(array, extra, room, kind);
}

CpArray *cp_array_append(CpArray *left, CpArray *right, CpBlockKind kind, CpOwnership ownership) {
  if (right->length == 0) return left;
  if (left->length == 0) return right;
  bool grows_back = left->length >= right->length;
  const CpArray *added = grows_back ? right : left;
  CpArray *whole = grows_back ? cp_array_widen(left, 0, added->length, kind, ownership)
                              : cp_array_widen(right, added->length, 0, kind, ownership);
  copy_slots(whole->items + (grows_back ? whole->length - added->length : 0), added->items,
             added->length);
  return whole;
}

// A loop may fail or be left long before its bound, so a large store is reached in steps, of which
// the last is exact.
static uint32_t planned_capacity(uint32_t length, uint64_t expected) {
  enum { FIRST_STEP = 1 << 17, FACTOR = 32 };
  if (length >= INT32_MAX) cp_fail(NULL, "out of memory");
  uint64_t capacity = expected < (uint32_t)INT32_MAX - length ? length + expected : INT32_MAX;
  while (capacity > FIRST_STEP && capacity / FACTOR > length)
    capacity = (capacity + FACTOR - 1) / FACTOR;
  return (uint32_t)capacity;
}

// Short loops may add to one long array again and again, and then it has to double as usual.
CpArray *cp_array_push(CpArray *array, bool is_back, CpBlockKind kind, uint64_t expected) {
  Margins extra = {!is_back, is_back};
  if (expected <= array->length)
    return cp_array_widen(array, extra.front, extra.back, kind, CP_OWNED);
  uint32_t room = planned_capacity(array->length, expected) - array->length - 1;
  cp_burn_for_size(room);
  return widen_by_copy(array, extra, (Margins){extra.front * room, extra.back * room}, kind);
}

CpArray *cp_grow_bytes(const CpArray *array, uint64_t expected) {
  uint32_t length = array->length;
  uint32_t capacity =
      planned_capacity(length, expected > length ? expected : length + sizeof(CpSlot));
  CpArray *copy = cp_array_new((capacity + sizeof(CpSlot) - 1) / sizeof(CpSlot), CP_ATOMIC);
  if (length) memcpy(copy->items, array->items, length);
  copy->length = length;
  copy->capacity = capacity;
  return copy;
}
