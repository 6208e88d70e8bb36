// The front end learns of the world only by reading files. So an entry lists every path that it
// tried, found or not, with a hash of what it saw there, and holds while each gives the same:
//
//   (path, hash)... | "" | the warnings, as printed | files read... | "" | (effort, C)...
//
// Each field is its length and then its bytes and a NUL.
#include "driver/toolchain/translation.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "driver/settings/settings.h"
#include "driver/stages/timings.h"
#include "driver/system/memory.h"
#include "driver/system/text.h"
#include "driver/toolchain/cache.h"

typedef struct Recording {
  Buffer entry;
  bool is_repeatable;
} Recording;

static void put(Buffer *entry, const void *bytes, size_t length) {
  buffer_add(entry, (const char *)&length, sizeof length);
  buffer_add(entry, bytes, length);
  buffer_add_char(entry, '\0');
}

static void put_text(Buffer *entry, const char *text) { put(entry, text, strlen(text)); }

static FileContents take(FileContents *entry) {
  FileContents field = {.bytes = entry->bytes + sizeof field.length};
  memcpy(&field.length, entry->bytes, sizeof field.length);
  entry->bytes += sizeof field.length + field.length + 1;
  entry->length -= sizeof field.length + field.length + 1;
  return field;
}

// A pipe or a device would not give its bytes twice.
static bool can_be_read_again(const char *path) {
  struct stat status;
  return stat(path, &status) != 0 || S_ISREG(status.st_mode) || S_ISDIR(status.st_mode);
}

// Where a link leads decides whether two libraries are one.
static CacheKey sight_of(const char *path, FileContents contents) {
  CacheKey key = {.low = (uint64_t)contents.error};
  if (contents.error) return key;
  key_add(&key, contents);
  key_add_text(&key, path_resolve(path));
  return key;
}

static FileContents read_and_record(void *context, Arena *arena, const char *path) {
  Recording *recording = context;
  FileContents contents = file_read(arena, path);
  CacheKey sight = sight_of(path, contents);
  recording->is_repeatable &= can_be_read_again(path);
  put_text(&recording->entry, path);
  put(&recording->entry, &sight, sizeof sight);
  return contents;
}

static bool sees_the_same(FileContents *entry) {
  for (const char *path; *(path = take(entry).bytes);) {
    if (!can_be_read_again(path)) return false;
    CacheKey sight = sight_of(path, file_read(driver_arena, path));
    if (memcmp(take(entry).bytes, &sight, sizeof sight) != 0) return false;
  }
  return true;
}

static Translation replay(FileContents entry) {
  Translation translation = {0};
  fputs(take(&entry).bytes, stderr);
  for (const char *path; *(path = take(&entry).bytes);) words_add(&translation.files_read, path);
  while (entry.length) {
    Unit unit = {.text = {.arena = driver_arena}};
    memcpy(&unit.effort, take(&entry).bytes, sizeof unit.effort);
    FileContents text = take(&entry);
    buffer_add(&unit.text, text.bytes, text.length);
    VECTOR_PUSH(driver_arena, &translation.units, unit);
  }
  timings_end_stage("translation (cached)");
  return translation;
}

static Translation translate(const char *path, Platform platform, Recording *recording) {
  memory_expect_much();
  SessionOptions options = session_options();
  options.read_file = read_and_record;
  options.context = recording;
  Program program = program_load_with(path, &options);
  Translation translation = {.units = program_translate(program, platform, true)};
  Buffer *entry = &recording->entry, warnings = {.arena = driver_arena};
  put_text(entry, "");
  VECTOR_EACH (Diagnostic *, each, program.session->diagnostics)
    render_diagnostic(&warnings, *each);
  put_text(entry, buffer_text(&warnings));
  VECTOR_EACH (const char *, file, program.session->files_read) {
    words_add(&translation.files_read, *file);
    put_text(entry, *file);
  }
  put_text(entry, "");
  VECTOR_EACH (Unit, unit, translation.units) {
    put(entry, &unit->effort, sizeof unit->effort);
    put(entry, unit->text.bytes, unit->text.length);
  }
  return translation;
}

// Every option counts but those known not to, so that a new one is safe.
static void add_options(CacheKey *key, Words options) {
  for (uint32_t i = 0; i < options.count; i++) {
    const char *word = options.items[i];
    if (text_equals(word, "-o") || text_equals(word, "-j") || text_equals(word, "--depfile"))
      i++;
    else if (!text_equals(word, "-v") && !text_equals(word, "--timings"))
      key_add_text(key, word);
  }
}

static CacheKey translation_key(const char *path, Words options, Platform platform) {
  CacheKey key = {0};
  key_add_stamp(&key, "/proc/self/exe");
  key_add_stamp(&key, own_program());
  key_add_text(&key, path);
  key_add_text(&key, path_resolve(path));
  key_add_text(&key, own_folder("stdlib"));
  key_add_text(&key, TEXT("%u %d %d %d", platform.register_arguments, platform.is_naive,
                          platform.has_naive_compiler, use_colour()));
  add_options(&key, options);
  return key;
}

Translation translate_for_building(const char *path, Words options, Platform platform) {
  timings_start();
  CacheKey key = translation_key(path, options, platform);
  // --verify asks for the stages to be run.
  FileContents entry = settings.verify ? (FileContents){0} : cache_get(key);
  if (entry.bytes && sees_the_same(&entry)) return replay(entry);
  Recording recording = {{.arena = driver_arena}, !settings.verify};
  Translation translation = translate(path, platform, &recording);
  if (recording.is_repeatable)
    cache_put(key, buffer_contents(&recording.entry), (Words){0}, (struct timespec){0});
  return translation;
}
