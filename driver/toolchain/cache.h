// What the C compiler has made before, under $XDG_CACHE_HOME/cpc. Whatever goes wrong here only
// costs time: a cache that is damaged, full, read-only or missing is a miss.
#ifndef CPC_DRIVER_TOOLCHAIN_CACHE_H
#define CPC_DRIVER_TOOLCHAIN_CACHE_H

#include <time.h>

#include "driver/system/files.h"
#include "driver/system/words.h"

// A hash of everything that decides what a step makes. Start from zero.
typedef struct CacheKey {
  uint64_t high, low;
} CacheKey;

void key_add(CacheKey *key, FileContents contents);
void key_add_text(CacheKey *key, const char *text);

// The identity, size and times of a file, which change when it does.
void key_add_stamp(CacheKey *key, const char *path);

// The bytes are NULL on a miss.
FileContents cache_get(CacheKey key);

// The entry holds only while `headers`, which a step found for itself, stay as they are. It is not
// stored if one changed after the step `started`, by the real-time clock.
void cache_put(CacheKey key, FileContents contents, Words headers, struct timespec started);

#endif
