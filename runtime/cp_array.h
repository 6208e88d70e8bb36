// An array is a window on a store of slots, so that indexing is one load. Appending to an array
// whose window touches the edge of what the store has in use writes into the spare room there, and
// makes only a new window; the old window cannot see the difference. That makes appends at either
// end amortised constant time for each element.
#ifndef CP_ARRAY_H
#define CP_ARRAY_H

#include "cp_program.h"

typedef struct CpArray {
  CpSlot *items;
  struct CpArray *owner; // the array in whose block the items are; NULL if they are static
  uint32_t length;
  // In an owner, whose store follows it: the store's size, and the range in use. Otherwise zero.
  uint32_t capacity, low, high;
} CpArray;

enum { CP_ARRAY_HEADER_SLOTS = (sizeof(CpArray) + sizeof(CpSlot) - 1) / sizeof(CpSlot) };

CP_COLD _Noreturn void cp_fail_index(int64_t index, int64_t length, const char *position);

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

// The same for one element of an owned array. `expected` is how many are likely to come, counting
// this one, or 0 if that is not known.
CpArray *cp_array_push(CpArray *array, bool is_back, CpBlockKind kind, uint64_t expected);

#define cp_distance(a, b)                                                                          \
  ((a) < (b) ? (uint64_t)(b) - (uint64_t)(a) : (uint64_t)(a) - (uint64_t)(b))

CP_INLINE CpArray *cp_array_grow_back(CpArray *array, CpBlockKind kind, CpOwnership ownership,
                                      uint64_t expected) {
  if (ownership == CP_SHARED) return cp_array_widen(array, 0, 1, kind, ownership);
  if (CP_UNLIKELY(array->high >= array->capacity))
    return cp_array_push(array, true, kind, expected);
  array->high++;
  array->length++;
  return array;
}

CP_INLINE CpArray *cp_array_grow_front(CpArray *array, CpBlockKind kind, CpOwnership ownership,
                                       uint64_t expected) {
  if (ownership == CP_SHARED) return cp_array_widen(array, 1, 0, kind, ownership);
  if (CP_UNLIKELY(array->low == 0)) return cp_array_push(array, false, kind, expected);
  array->low--;
  array->items--;
  array->length++;
  return array;
}

CP_INLINE bool cp_in_bounds(const CpArray *array, int64_t index) {
  return (uint64_t)index < array->length;
}

CP_INLINE int64_t cp_checked_index(int64_t index, int64_t length, const char *position) {
  if (CP_UNLIKELY((uint64_t)index >= (uint64_t)length)) cp_fail_index(index, length, position);
  return index;
}

CP_INLINE void cp_check_index(const CpArray *array, int64_t index, const char *position) {
  cp_checked_index(index, array->length, position);
}

// That of a range which is not built.
CP_INLINE int64_t cp_range_length(int64_t from, int64_t to) {
  uint64_t length = from < to ? (uint64_t)to - (uint64_t)from : 0;
  if (CP_UNLIKELY(length > INT64_MAX)) cp_fail(NULL, "out of memory");
  return (int64_t)length;
}

// -- Mutable arrays that hold their cells' contents: backend/emit/flat_cells.h says which do. --

// Such an array has only ever grown at its back, so it starts where its store does.
#define cp_cells_of(array) ((CpSlot *)(array) + CP_ARRAY_HEADER_SLOTS)

CP_INLINE CpSlot *cp_cell_at(CpArray *array, int64_t index, const char *position) {
  return &cp_cells_of(array)[cp_checked_index(index, array->length, position)];
}

// In an array of bytes, the length and the capacity count those. It is always owned, or empty.
#define cp_bytes_of(array) ((uint8_t *)cp_cells_of(array))

CpArray *cp_grow_bytes(const CpArray *array, uint64_t expected);

CP_INLINE CpArray *cp_push_byte(CpArray *array, int64_t byte, uint64_t expected) {
  if (CP_UNLIKELY(array->length >= array->capacity)) array = cp_grow_bytes(array, expected);
  cp_bytes_of(array)[array->length++] = (uint8_t)byte;
  return array;
}

#endif
