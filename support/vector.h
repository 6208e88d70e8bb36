// Growable arrays in an arena. A zeroed vector is empty.
//
//   typedef VECTOR(Term *) Terms;
//   VECTOR_PUSH(arena, &terms, term);
//   VECTOR_EACH (Term *, term, terms) visit(*term);
#ifndef CPC_SUPPORT_VECTOR_H
#define CPC_SUPPORT_VECTOR_H

#include <stdint.h>

#include "support/arena.h"

// NOLINTBEGIN(bugprone-macro-parentheses, bugprone-sizeof-expression): T is a type, often a pointer

#define VECTOR(T)                                                                                  \
  struct {                                                                                         \
    T *items;                                                                                      \
    uint32_t count, capacity;                                                                      \
  }

// `vector` is evaluated several times. The item is evaluated once, and must not push to `vector`.
#define VECTOR_PUSH(arena, vector, ...)                                                            \
  ((vector)->items = vector_with_room(arena, (vector)->items, (vector)->count,                     \
                                      &(vector)->capacity, sizeof *(vector)->items),               \
   (vector)->items[(vector)->count] = (__VA_ARGS__), (void)(vector)->count++)

// `item` points at each element in turn. The vector must not grow meanwhile.
#define VECTOR_EACH(T, item, vector)                                                               \
  for (T *item = (vector).items; item && item != (vector).items + (vector).count; item++)

#define VECTOR_EACH_REVERSED(T, item, vector)                                                      \
  for (T *item = (vector).count ? (vector).items + (vector).count : NULL;                          \
       item && item != (vector).items && (item--, 1);)

// NOLINTEND(bugprone-macro-parentheses, bugprone-sizeof-expression)

// The slow half of vector_with_room.
void *vector_grow(Arena *arena, const void *items, uint32_t count, uint32_t *capacity,
                  size_t item_size);

// `items`, or a larger copy if there is no room for one more.
static inline void *vector_with_room(Arena *arena, void *items, uint32_t count, uint32_t *capacity,
                                     size_t item_size) {
  return count < *capacity ? items : vector_grow(arena, items, count, capacity, item_size);
}

#endif
