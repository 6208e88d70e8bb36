// Memory that is freed all at once. Everything that one compilation makes lives in one arena, so
// no stage owns or frees a single node.
#ifndef CPC_SUPPORT_ARENA_H
#define CPC_SUPPORT_ARENA_H

#include <stddef.h>

typedef struct ArenaChunk ArenaChunk;

// A zeroed Arena is empty and ready for use.
typedef struct Arena {
  ArenaChunk *chunks;
  char *next;
  size_t left, chunk_size;
  // Called when the system has no more memory. It must not return; without one, we abort.
  void (*on_exhaustion)(void);
} Arena;

enum { ARENA_ALIGNMENT = 8 };

// The slow half of arena_allocate.
void *arena_grow(Arena *arena, size_t size);

// Zeroed memory, aligned for pointers, 64-bit integers and doubles. Never NULL.
static inline void *arena_allocate(Arena *arena, size_t size) {
  size = size ? (size + ARENA_ALIGNMENT - 1) / ARENA_ALIGNMENT * ARENA_ALIGNMENT : ARENA_ALIGNMENT;
  if (size > arena->left) return arena_grow(arena, size);
  void *block = arena->next;
  arena->next += size;
  arena->left -= size;
  return block;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size);

// A copy of `length` bytes with a NUL after them.
char *arena_string(Arena *arena, const char *bytes, size_t length);

// Frees everything. The arena can be used again.
void arena_free(Arena *arena);

#define ARENA_NEW(arena, T) ((T *)arena_allocate(arena, sizeof(T)))
#define ARENA_ARRAY(arena, T, count) ((T *)arena_allocate(arena, sizeof(T) * (count)))

#endif
