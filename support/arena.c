// A bump allocator over a list of chunks.
#include "support/arena.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CHUNK_SIZE = 1024, LARGEST_CHUNK_SIZE = 256 * 1024 };

struct ArenaChunk {
  ArenaChunk *previous;
  _Alignas(ARENA_ALIGNMENT) char bytes[];
};

static char *add_chunk(Arena *arena, size_t size) {
  ArenaChunk *chunk = calloc(1, sizeof *chunk + size);
  if (!chunk) {
    if (arena->on_exhaustion) arena->on_exhaustion();
    abort();
  }
  chunk->previous = arena->chunks;
  arena->chunks = chunk;
  return chunk->bytes;
}

void *arena_grow(Arena *arena, size_t size) {
  // A large block gets a chunk of its own, so that the rest of the current one is not wasted.
  if (size > LARGEST_CHUNK_SIZE / 4) return add_chunk(arena, size);
  // Chunks start small, so that a scratch arena for one short job is cheap.
  if (arena->chunk_size < LARGEST_CHUNK_SIZE)
    arena->chunk_size = arena->chunk_size ? arena->chunk_size * 2 : FIRST_CHUNK_SIZE;
  size_t room = size > arena->chunk_size ? size : arena->chunk_size;
  char *block = add_chunk(arena, room);
  arena->next = block + size;
  arena->left = room - size;
  return block;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
  void *copy = arena_allocate(arena, size);
  return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_string(Arena *arena, const char *bytes, size_t length) {
  char *copy = arena_allocate(arena, length + 1);
  return length ? memcpy(copy, bytes, length) : copy;
}

void arena_free(Arena *arena) {
  while (arena->chunks) {
    ArenaChunk *chunk = arena->chunks;
    arena->chunks = chunk->previous;
    free(chunk);
  }
  arena->next = NULL;
  arena->left = arena->chunk_size = 0;
}
