// An array is a window on a store of slots, so that indexing is one load. Appending to an array
// whose window touches the edge of what the store has in use writes into the spare room there, and
// makes only a new window; the old window cannot see the difference. That makes appends at either
// end amortised constant time for each element.
#ifndef CP_ARRAY_H
#define CP_ARRAY_H

#include "cp_memory.h"

typedef struct CpArray {
  CpSlot *items;
  struct CpArray *owner; // the array in whose block the items are; NULL if they are static
  uint32_t length;
  // Only in an owner, whose store follows it: its size, and the range in use.
  uint32_t capacity, low, high;
} CpArray;

enum { CP_ARRAY_HEADER_SLOTS = (sizeof(CpArray) + sizeof(CpSlot) - 1) / sizeof(CpSlot) };

CP_COLD _Noreturn void cp_fail_index(int64_t index, const CpArray *array, const char *position);

// In each of these, `kind` says whether the elements can be pointers.

// The caller fills in the items.
CP_INLINE CpArray *cp_array_new(uint32_t length, CpBlockKind kind) {
  CpArray *array = cp_allocate(CP_ARRAY_HEADER_SLOTS + (size_t)length, kind);
  *array = (CpArray){(CpSlot *)array + CP_ARRAY_HEADER_SLOTS, array, length, length, 0, length};
  return array;
}

CpArray *cp_array_append(CpArray *left, CpArray *right, CpBlockKind kind);

// One element longer at the back or at the front. The caller fills that element in.
CpArray *cp_array_grow_back(CpArray *array, CpBlockKind kind);
CpArray *cp_array_grow_front(CpArray *array, CpBlockKind kind);

CP_INLINE void cp_check_index(const CpArray *array, int64_t index, const char *position) {
  if (!CP_LIKELY((uint64_t)index < array->length)) cp_fail_index(index, array, position);
}

#endif
