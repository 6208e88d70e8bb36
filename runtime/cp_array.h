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
  // In an owner, whose store follows it: the store's size, and the range in use. Otherwise zero.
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

// An operand that nothing else can reach is changed in place, unless it is static.
typedef enum CpOwnership { CP_SHARED, CP_OWNED } CpOwnership;

CpArray *cp_array_append(CpArray *left, CpArray *right, CpBlockKind kind, CpOwnership ownership);

// With this many more elements before and after, for the caller to fill in.
CpArray *cp_array_widen(CpArray *array, uint32_t front, uint32_t back, CpBlockKind kind,
                        CpOwnership ownership);

CP_INLINE CpArray *cp_array_grow_back(CpArray *array, CpBlockKind kind, CpOwnership ownership) {
  if (ownership == CP_SHARED || CP_UNLIKELY(array->high >= array->capacity))
    return cp_array_widen(array, 0, 1, kind, ownership);
  array->high++;
  array->length++;
  return array;
}

CP_INLINE CpArray *cp_array_grow_front(CpArray *array, CpBlockKind kind, CpOwnership ownership) {
  if (ownership == CP_SHARED || CP_UNLIKELY(array->low == 0))
    return cp_array_widen(array, 1, 0, kind, ownership);
  array->low--;
  array->items--;
  array->length++;
  return array;
}

CP_INLINE bool cp_in_bounds(const CpArray *array, int64_t index) {
  return (uint64_t)index < array->length;
}

CP_INLINE void cp_check_index(const CpArray *array, int64_t index, const char *position) {
  if (CP_UNLIKELY(!cp_in_bounds(array, index))) cp_fail_index(index, array, position);
}

#endif
