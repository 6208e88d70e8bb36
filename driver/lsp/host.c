// Follows `open` backwards through the files of one folder.
#include "driver/lsp/host.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "driver/system/files.h"
#include "driver/system/text.h"
#include "frontend/assist/outline.h"

enum { LONGEST_CHAIN = 8 };

static const char extension[] = ".lib";

bool is_library_path(const char *path) { return text_ends_with(path, extension); }

const char *library_name_of(Arena *arena, const char *path) {
  return arena_string(arena, path_name(path), strlen(path_name(path)) - strlen(extension));
}

static bool opens(const char *path, const char *library) {
  Arena scratch = checked_arena();
  FileContents file = file_read(&scratch, path);
  bool is_found = !file.error && strstr(file.bytes, library) &&
                  opens_library(&scratch, file.bytes, file.length, library);
  arena_free(&scratch);
  return is_found;
}

Paths sources_beside(Arena *arena, const char *path) {
  const char *folder = arena_string(arena, path, path_name(path) - path);
  Paths paths = {0};
  struct dirent **entries = NULL;
  int count = scandir(folder, &entries, NULL, alphasort);
  for (int i = 0; i < count; i++) {
    const char *entry = format_text(arena, "%s%s", folder, entries[i]->d_name);
    struct stat status;
    if ((text_ends_with(entry, ".cp") || is_library_path(entry)) && stat(entry, &status) == 0 &&
        S_ISREG(status.st_mode))
      VECTOR_PUSH(arena, &paths, entry);
    free(entries[i]);
  }
  free(entries);
  return paths;
}

static const char *find_opener(Arena *arena, const char *path, const char *ending) {
  const char *library = library_name_of(arena, path);
  Paths candidates = sources_beside(arena, path);
  VECTOR_EACH (const char *, each, candidates)
    if (text_ends_with(*each, ending) && !text_equals(*each, path) && opens(*each, library))
      return *each;
  return NULL;
}

const char *find_host(Arena *arena, const char *path) {
  const char *host = NULL;
  for (int length = 0; length < LONGEST_CHAIN && is_library_path(path); length++) {
    const char *opener = find_opener(arena, path, ".cp");
    if (!opener) opener = find_opener(arena, path, extension);
    if (!opener) break;
    host = path = opener;
  }
  return host;
}
