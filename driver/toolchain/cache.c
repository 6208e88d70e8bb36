// An entry is one file, named by its key and renamed into place whole, so no locks are needed:
//
//   checksum | stamp of the headers | their paths, each ending in NUL | NUL | contents
//
// It is read into memory and checked before use, so it may vanish or change at any moment. Entries
// are spread over 16 folders, and a store trims only its own to a sixteenth of the limit.
#include "driver/toolchain/cache.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include "driver/settings/settings.h"
#include "driver/system/environment.h"
#include "driver/system/failure.h"
#include "driver/system/text.h"

enum { SHARD_COUNT = 16, DEFAULT_MEGABYTES = 512, HEAD_SIZE = 2 * sizeof(CacheKey) };

static CacheKey hash(const void *bytes, size_t length) {
  XXH128_hash_t result = XXH3_128bits(bytes, length);
  return (CacheKey){result.high64, result.low64};
}

void key_add(CacheKey *key, FileContents contents) {
  CacheKey both[] = {*key, hash(contents.bytes, contents.length)};
  *key = hash(both, sizeof both);
}

void key_add_text(CacheKey *key, const char *text) {
  key_add(key, (FileContents){.bytes = text, .length = text ? strlen(text) + 1 : 0});
}

void key_add_stamp(CacheKey *key, const char *path) {
  struct stat status;
  if (stat(path, &status) != 0) status = (struct stat){0};
  int64_t stamp[] = {(int64_t)status.st_ino, status.st_size,        status.st_mtim.tv_sec,
                     status.st_mtim.tv_nsec, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
  key_add(key, (FileContents){.bytes = (const char *)stamp, .length = sizeof stamp});
}

static bool make_folders(const char *path) {
  if (mkdir(path, 0700) == 0 || errno == EEXIST) return true;
  if (errno != ENOENT || text_equals(path, "/") || !make_folders(path_folder(path))) return false;
  return mkdir(path, 0700) == 0 || errno == EEXIST;
}

// NULL if there is no cache. We run what we find in it, so nobody else may be able to write there.
static const char *cache_folder(void) {
  const char *base = environment_value("XDG_CACHE_HOME"), *home = environment_value("HOME");
  if (!base || base[0] != '/') base = home && home[0] == '/' ? TEXT("%s/.cache", home) : NULL;
  if (!base || settings.no_cache) return NULL;
  const char *folder = TEXT("%s/cpc", base);
  struct stat status;
  if (!make_folders(folder) || stat(folder, &status) != 0) return NULL;
  return status.st_uid == geteuid() && !(status.st_mode & S_IWOTH) ? folder : NULL;
}

static const char *entry_path(CacheKey key) {
  const char *folder = cache_folder();
  if (!folder) return NULL;
  unsigned shard = key.low % SHARD_COUNT;
  return TEXT("%s/%x/%016" PRIx64 "%016" PRIx64, folder, shard, key.high, key.low);
}

// It covers the key too, so that an entry under the wrong name is damaged.
static CacheKey checksum(CacheKey key, const char *entry, size_t length) {
  key_add(&key, (FileContents){.bytes = entry + sizeof key, .length = length - sizeof key});
  return key;
}

FileContents cache_get(CacheKey key) {
  const FileContents miss = {0};
  const char *path = entry_path(key);
  struct stat status;
  if (!path || lstat(path, &status) != 0 || !S_ISREG(status.st_mode)) return miss;
  FileContents entry = file_read(driver_arena, path);
  if (entry.error || entry.length <= HEAD_SIZE) return miss;
  CacheKey sum = checksum(key, entry.bytes, entry.length), stamp = {0};
  if (memcmp(entry.bytes, &sum, sizeof sum) != 0) return miss;
  const char *next = entry.bytes + HEAD_SIZE;
  for (; *next; next += strlen(next) + 1) key_add_stamp(&stamp, next);
  if (memcmp(entry.bytes + sizeof sum, &stamp, sizeof stamp) != 0) return miss;
  utimensat(AT_FDCWD, path, NULL, 0); // used just now, so the last to go
  return (FileContents){.bytes = next + 1, .length = entry.bytes + entry.length - (next + 1)};
}

static double in_seconds(struct timespec moment) {
  return (double)moment.tv_sec + (double)moment.tv_nsec / 1e9;
}

typedef struct StoredFile {
  const char *path;
  double used, size;
} StoredFile;

static int newest_first(const void *left, const void *right) {
  double difference = ((const StoredFile *)right)->used - ((const StoredFile *)left)->used;
  return (difference > 0) - (difference < 0);
}

static double shard_limit(void) {
  const char *given = environment_value("CPC_CACHE_MB");
  char *end = NULL;
  double megabytes = given ? strtod(given, &end) : DEFAULT_MEGABYTES;
  if (given && (*end || !(megabytes >= 0)))
    fail(STATUS_USAGE, "CPC_CACHE_MB must be a number of megabytes, not '%s'", given);
  return megabytes * 1e6 / SHARD_COUNT;
}

// What a killed build left half written grows old and goes like any entry.
static void trim(const char *shard, double room) {
  VECTOR(StoredFile) files = {0};
  Words paths = folder_list(shard);
  VECTOR_EACH (const char *, path, paths) {
    struct stat status;
    if (lstat(*path, &status) != 0) continue;
    StoredFile file = {*path, in_seconds(status.st_mtim), (double)status.st_size};
    VECTOR_PUSH(driver_arena, &files, file);
  }
  if (files.count) qsort(files.items, files.count, sizeof *files.items, newest_first);
  VECTOR_EACH (StoredFile, file, files) {
    room -= file->size;
    if (room < 0) unlink(file->path);
  }
}

void cache_put(CacheKey key, FileContents contents, Words headers, struct timespec started) {
  const char *path = entry_path(key);
  if (!path) return;
  Buffer entry = {.arena = driver_arena};
  CacheKey stamp = {0};
  buffer_add(&entry, (char[HEAD_SIZE]){0}, HEAD_SIZE);
  VECTOR_EACH (const char *, header, headers) {
    key_add_stamp(&stamp, *header);
    struct stat status;
    if (stat(*header, &status) != 0 || in_seconds(status.st_ctim) >= in_seconds(started)) return;
    buffer_add(&entry, *header, strlen(*header) + 1);
  }
  buffer_add_char(&entry, '\0');
  buffer_add(&entry, contents.bytes, contents.length);
  memcpy(entry.bytes + sizeof stamp, &stamp, sizeof stamp);
  CacheKey sum = checksum(key, entry.bytes, entry.length);
  memcpy(entry.bytes, &sum, sizeof sum);

  const char *shard = path_folder(path);
  double room = shard_limit();
  unlink(path); // if it is a link or a pipe, we must not write through it
  if ((double)entry.length <= room && make_folders(shard))
    file_replace(path, buffer_contents(&entry), false);
  trim(shard, room);
}
