// Folders, and files by their names.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE
#endif
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cp_io.h"
#include "cp_library.h"
#include "cp_program.h"
#include "cp_stream.h"
#include "cp_windows.h"

#ifdef _WIN32
#include <io.h>
#endif

enum { PIECE_SIZE = 1 << 16, MOST_DRAFTS = 1000 };

// The calls that take other names on Windows. Those that give an int give 0, or set errno.
typedef struct FileCalls {
  int (*make_folder)(const char *name);
  int (*remove_folder)(const char *name);
  int (*remove_file)(const char *name);
  int (*rename)(const char *from, const char *to);
  int (*find_mode)(const char *name, unsigned *mode);
  int (*list)(const char *name, void (*take)(const char *entry, void *context), void *context);
} FileCalls;

#ifdef _WIN32

static const FileCalls file_calls = {cp_windows_make_folder, cp_windows_remove_folder,
                                     cp_windows_remove_file, cp_windows_rename,
                                     cp_windows_find_mode,   cp_windows_list};

#else

static int make_open_folder(const char *name) { return mkdir(name, 0777); }

static int find_file_mode(const char *name, unsigned *mode) {
  struct stat status;
  if (stat(name, &status) != 0) return -1;
  *mode = status.st_mode;
  return 0;
}

static int list_entries(const char *name, void (*take)(const char *, void *), void *context) {
  DIR *folder = opendir(name);
  if (!folder) return -1;
  for (const struct dirent *entry; errno = 0, (entry = readdir(folder));)
    take(entry->d_name, context);
  int error = errno;
  closedir(folder);
  errno = error;
  return error ? -1 : 0;
}

static const FileCalls file_calls = {make_open_folder, rmdir,          unlink,
                                     rename,           find_file_mode, list_entries};

#endif

// 0 if there is no such file.
static unsigned mode_of_path(CpString *path) {
  const char *name = cp_name_for_c(path);
  unsigned mode = 0;
  return name && file_calls.find_mode(name, &mode) == 0 ? mode : 0;
}

bool cp_path_exists(CpString *path) {
  const char *name = cp_name_for_c(path);
  return name && file_calls.find_mode(name, &(unsigned){0}) == 0;
}

bool cp_is_file(CpString *path) {
  unsigned mode = mode_of_path(path);
  return S_ISREG(mode);
}

bool cp_is_folder(CpString *path) {
  unsigned mode = mode_of_path(path);
  return S_ISDIR(mode);
}

static void add_entry(const char *entry, void *context) {
  CpString **names = (CpString **)context;
  if (strcmp(entry, ".") == 0 || strcmp(entry, "..") == 0) return;
  if (cp_string_length(*names)) *names = cp_string_append(*names, cp_string_from_c("/"));
  *names = cp_string_append(*names, cp_string_from_c(entry));
}

CpString *cp_list_folder(CpString *path) {
  const char *name = cp_name_for_c(path);
  CpString *names = cp_string_from_c("");
  if (name && file_calls.list(name, add_entry, (void *)&names) == 0) return names;
  return cp_note_file_error("list", path, errno);
}

static bool is_path_separator(char byte) {
#ifdef _WIN32
  if (byte == '\\') return true;
#endif
  return byte == '/';
}

// A parent that cannot be made is reported if it is why the folder itself cannot.
void cp_make_folder(CpString *path) {
  const char *name = cp_name_for_c(path);
  int error = name ? 0 : errno;
  for (size_t end = 1; name && end <= cp_string_length(path); end++) {
    if (name[end] && !is_path_separator(name[end])) continue;
    CpString *part = cp_string_new(name, end);
    int refusal = file_calls.make_folder(cp_string_to_c(part)) == 0 ? 0 : errno;
    if (!refusal || cp_is_folder(part))
      error = 0;
    else if (!error || refusal != ENOENT)
      error = refusal;
  }
  if (error || !cp_is_folder(path))
    cp_note_file_error("make the folder", path, error ? error : ENOENT);
}

void cp_remove_folder(CpString *path) {
  const char *name = cp_name_for_c(path);
  if (!name || file_calls.remove_folder(name) != 0)
    cp_note_file_error("remove the folder", path, errno);
}

void cp_remove_file(CpString *path) {
  const char *name = cp_name_for_c(path);
  if (!name || file_calls.remove_file(name) != 0) cp_note_file_error("remove", path, errno);
}

void cp_rename_file(CpString *from, CpString *to) {
  const char *old_name = cp_name_for_c(from), *new_name = old_name ? cp_name_for_c(to) : NULL;
  if (new_name && file_calls.rename(old_name, new_name) == 0) return;
  const char *reason = strerror(errno);
  CpString *start = cp_string_append(cp_string_quote(from), cp_string_from_c(" to "));
  cp_note_error("rename", cp_string_append(start, cp_string_quote(to)), reason);
}

// Reading a piece at a time

int64_t cp_start_reading(CpString *path) {
  int file = cp_open_file(path, O_RDONLY);
  if (file < 0) cp_note_file_error("read", path, errno);
  return file;
}

CpString *cp_read_piece(CpString *path, int64_t file) {
  char *bytes = NULL;
  CpString *piece = cp_string_blank(PIECE_SIZE, &bytes);
  long count = cp_read_some((int)file, bytes, PIECE_SIZE);
  if (count < 0) return cp_note_file_error("read", path, errno);
  return cp_string_part(piece, 0, (size_t)count);
}

void cp_end_reading(int64_t file) { close((int)file); }

// Replacing a file

// A link stays a link, to the new contents.
static CpString *past_links(CpString *path) {
#if !defined _WIN32 && !defined __wasi__
  const char *name = cp_name_for_c(path);
  char *real = name ? realpath(name, NULL) : NULL;
  if (real) path = cp_string_from_c(real);
  free(real);
#endif
  return path;
}

// A new file in the folder of `path`. Its name is short, since that of `path` may be at the limit.
static int open_draft(CpString *path, CpString **draft) {
  const char *name = cp_name_for_c(path);
  if (!name) return -1;
  size_t end = strlen(name);
  while (end && !is_path_separator(name[end - 1])) end--;
  CpString *stem = cp_string_append(cp_string_new(name, end), cp_string_from_c(".cp-draft-"));
  int file = -1;
  for (int i = 0; i < MOST_DRAFTS && file < 0 && (i == 0 || errno == EEXIST); i++) {
    *draft = cp_string_append(stem, cp_integer_to_string(i));
    file = cp_open_file(*draft, O_WRONLY | O_CREAT | O_EXCL);
  }
  return file;
}

// `mode` is that of the file to be replaced, or 0. The text is on the disk before it gets its name.
static bool fill_draft(int file, unsigned mode, CpString *text) {
#if !defined _WIN32 && !defined __wasi__
  if (mode && fchmod(file, mode & 0777) != 0) return false;
#endif
  (void)mode;
  if (!cp_write_all(file, cp_string_bytes(text), (size_t)cp_string_length(text))) return false;
#ifdef _WIN32
  return _commit(file) == 0;
#else
  return fsync(file) == 0;
#endif
}

void cp_replace_file(CpString *path, CpString *text) {
  cp_string_bytes(text); // if there is no memory for this, no draft is left behind
  CpString *target = past_links(path), *draft = NULL;
  unsigned mode = mode_of_path(target);
  if (!S_ISREG(mode) && cp_path_exists(target)) {
    cp_note_error("replace", cp_string_quote(path), "it is not an ordinary file");
    return;
  }
  int file = open_draft(target, &draft);
  int error = file >= 0 && fill_draft(file, mode, text) ? 0 : errno;
  if (file >= 0 && close(file) != 0 && !error) error = errno;
  if (file >= 0 && !error && file_calls.rename(cp_string_to_c(draft), cp_string_to_c(target)) != 0)
    error = errno;
  if (file >= 0 && error) file_calls.remove_file(cp_string_to_c(draft));
  if (error) cp_note_file_error("replace", path, error);
}
