// Hash maps in an arena, from a run of bytes to a pointer. A zeroed map is empty. Maps cannot be
// iterated, so that no output ever depends on an address.
#ifndef CPC_SUPPORT_MAP_H
#define CPC_SUPPORT_MAP_H

#include <stdint.h>

#include "support/arena.h"

typedef struct MapEntry MapEntry;

typedef struct Map {
  MapEntry **buckets;
  uint32_t count, capacity;
} Map;

// The value under a key, or NULL.
void *map_get(const Map *map, const void *key, size_t key_size);

// Where the value under a key is kept; a new one is NULL. The key is copied, and the place stays
// valid while the map grows, so a memoised function can fill it in after it has recursed.
void **map_place(Arena *arena, Map *map, const void *key, size_t key_size);

// The two key arguments, for a key made of pointers: map_get(&map, MAP_KEY(sub, super)).
#define MAP_KEY(...) (const void *[]){__VA_ARGS__}, sizeof((const void *[]){__VA_ARGS__})

#endif
