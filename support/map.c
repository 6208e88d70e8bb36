// Separate chaining, which is what keeps the places of values still.
#include "support/map.h"

#include <string.h>

struct MapEntry {
  MapEntry *next;
  void *value;
  uint32_t hash, key_size;
  char key[];
};

static uint64_t mix(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
  return hash ^ (hash >> 32);
}

static uint32_t hash_bytes(const char *bytes, size_t size) {
  uint64_t hash = size;
  uint64_t word = 0;
  for (; size >= sizeof word; bytes += sizeof word, size -= sizeof word) {
    memcpy(&word, bytes, sizeof word);
    hash = mix(hash, word);
  }
  for (word = 0; size > 0; size--) word = word << 8 | (unsigned char)*bytes++;
  return (uint32_t)mix(hash, word);
}

static MapEntry *find(const Map *map, const void *key, size_t key_size, uint32_t hash) {
  MapEntry *entry = map->capacity ? map->buckets[hash & (map->capacity - 1)] : NULL;
  while (entry && (entry->hash != hash || entry->key_size != key_size ||
                   (key_size && memcmp(entry->key, key, key_size) != 0)))
    entry = entry->next;
  return entry;
}

static void link_entry(Map *map, MapEntry *entry) {
  MapEntry **bucket = &map->buckets[entry->hash & (map->capacity - 1)];
  entry->next = *bucket;
  *bucket = entry;
}

static void grow(Arena *arena, Map *map) {
  Map old = *map;
  map->capacity = old.capacity ? old.capacity * 4 : 8;
  map->buckets = ARENA_ARRAY(arena, MapEntry *, map->capacity);
  for (uint32_t i = 0; i < old.capacity; i++) {
    for (MapEntry *entry = old.buckets[i], *next = NULL; entry; entry = next) {
      next = entry->next;
      link_entry(map, entry);
    }
  }
}

void *map_get(const Map *map, const void *key, size_t key_size) {
  MapEntry *entry = find(map, key, key_size, hash_bytes(key, key_size));
  return entry ? entry->value : NULL;
}

void **map_place(Arena *arena, Map *map, const void *key, size_t key_size) {
  uint32_t hash = hash_bytes(key, key_size);
  MapEntry *entry = find(map, key, key_size, hash);
  if (entry) return &entry->value;
  if (map->count == map->capacity) grow(arena, map);
  entry = arena_allocate(arena, sizeof *entry + key_size);
  entry->hash = hash;
  entry->key_size = (uint32_t)key_size;
  if (key_size) memcpy(entry->key, key, key_size);
  link_entry(map, entry);
  map->count++;
  return &entry->value;
}
