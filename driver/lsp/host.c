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
  struct stat status;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) return false;
  Arena scratch = checked_arena();
  FileContents file = file_read(&scratch, path);
  bool is_found = !file.error && strstr(file.bytes, library) &&
                  opens_library(&scratch, file.bytes, file.length, library);
  arena_free(&scratch);
  return is_found;
}

static const char *find_opener(Arena *arena, const char *path, const char *ending) {
  const char *folder = arena_string(arena, path, path_name(path) - path);
  const char *library = library_name_of(arena, path), *found = NULL;
  struct dirent **entries = NULL;
  int count = scandir(folder, &entries, NULL, alphasort);
  for (int i = 0; i < count; i++) {
    if (!found && text_ends_with(entries[i]->d_name, ending)) {
      const char *candidate = format_text(arena, "%s%s", folder, entries[i]->d_name);
      if (!text_equals(candidate, path) && opens(candidate, library)) found = candidate;
    }
    free(entries[i]);
  }
  free(entries);
  return found;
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
