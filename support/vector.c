// Growth by doubling. The old items stay in the arena.
#include "support/vector.h"

#include <string.h>

void *vector_grow(Arena *arena, const void *items, uint32_t count, uint32_t *capacity,
                  size_t item_size) {
  *capacity = count ? count * 2 : 2;
  void *larger = arena_allocate(arena, *capacity * item_size);
  return count ? memcpy(larger, items, count * item_size) : larger;
}
