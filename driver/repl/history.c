// The file is plain text. Each line is appended as it is entered, so neither a killed session nor
// two at once lose any.
#include "driver/repl/history.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/system/environment.h"
#include "driver/system/files.h"
#include "driver/system/text.h"

static const char *path;

static void make_folders(const char *folder) {
  if (path_is_folder(folder) || text_equals(folder, path_folder(folder))) return;
  make_folders(path_folder(folder));
  mkdir(folder, 0700);
}

static const char *find_path(void) {
  const char *state = environment_value("XDG_STATE_HOME"), *home = environment_value("HOME");
  if (state && state[0] == '/') return TEXT("%s/cpc/history", state);
  return home ? TEXT("%s/.local/state/cpc/history", home) : NULL;
}

Words history_load(void) {
  Words lines = {0};
  path = find_path();
  if (!path) return lines;
  make_folders(path_folder(path));
  FileContents file = file_read(driver_arena, path);
  if (file.error) return lines;

  const char *end = file.bytes + file.length, *start = end;
  for (int count = 0; start > file.bytes; start--)
    if (start[-1] == '\n' && count++ == HISTORY_LINES) break;
  if (start - file.bytes > end - start) {
    file_replace(path, (FileContents){start, end - start, 0}, false);
    chmod(path, 0600);
  }
  for (const char *stop = NULL; (stop = memchr(start, '\n', end - start)); start = stop + 1)
    words_add(&lines, arena_string(driver_arena, start, stop - start));
  return lines;
}

void history_append(const char *line) {
  int file = path ? open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600) : -1;
  if (file < 0) return;
  dprintf(file, "%s\n", line);
  close(file);
}
