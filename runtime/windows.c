// Converts at the edge, and calls the wide functions of the C library.
#include "cp_windows.h"

#ifdef _WIN32

#include <direct.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <wchar.h>

#include "cp_program.h"

// <windows.h> has these among its code pages, which are named CP_ like our macros.
__declspec(dllimport) int __stdcall MultiByteToWideChar(unsigned page, unsigned long flags,
                                                        const char *text, int length, wchar_t *wide,
                                                        int size);
__declspec(dllimport) int __stdcall WideCharToMultiByte(unsigned page, unsigned long flags,
                                                        const wchar_t *wide, int length, char *text,
                                                        int size, const char *stand_in, int *used);
__declspec(dllimport) int __stdcall MoveFileExW(const wchar_t *from, const wchar_t *to,
                                                unsigned long flags);
enum { UTF8_PAGE = 65001, REFUSE_INVALID = 8, MOVE_OVER_EXISTING = 1 };

// What the C library splits the command line with for `wmain`.
int __wgetmainargs(int *count, wchar_t ***arguments, wchar_t ***environment, int expands_wildcards,
                   int *start_mode);

static void *allocate_text(size_t bytes) {
  void *text = malloc(bytes);
  if (!text) cp_fail(NULL, "out of memory");
  return text;
}

// The caller frees the result of either. This one sets errno if the text is not UTF-8.
static wchar_t *to_utf16(const char *text) {
  int size = MultiByteToWideChar(UTF8_PAGE, REFUSE_INVALID, text, -1, NULL, 0);
  if (size <= 0) {
    errno = EILSEQ;
    return NULL;
  }
  wchar_t *wide = allocate_text((size_t)size * sizeof *wide);
  MultiByteToWideChar(UTF8_PAGE, 0, text, -1, wide, size);
  return wide;
}

static char *from_utf16(const wchar_t *wide) {
  int size = WideCharToMultiByte(UTF8_PAGE, 0, wide, -1, NULL, 0, NULL, NULL);
  char *text = allocate_text((size_t)size);
  WideCharToMultiByte(UTF8_PAGE, 0, wide, -1, text, size, NULL, NULL);
  return text;
}

// Frees the name, and keeps the result and the errno of the call that used it.
static int done_with(wchar_t *wide, int result) {
  int error = errno;
  free(wide);
  errno = error;
  return result;
}

int cp_windows_open(const char *name, int flags) {
  wchar_t *wide = to_utf16(name);
  return wide ? done_with(wide, _wopen(wide, flags | _O_BINARY, _S_IREAD | _S_IWRITE)) : -1;
}

static int call_with_name(int (*call)(const wchar_t *), const char *name) {
  wchar_t *wide = to_utf16(name);
  return wide ? done_with(wide, call(wide)) : -1;
}

int cp_windows_make_folder(const char *name) { return call_with_name(_wmkdir, name); }

int cp_windows_remove_folder(const char *name) { return call_with_name(_wrmdir, name); }

int cp_windows_remove_file(const char *name) { return call_with_name(_wunlink, name); }

// The C library's function does not replace a file, but it does set errno.
int cp_windows_rename(const char *from, const char *to) {
  wchar_t *old_name = to_utf16(from), *new_name = to_utf16(to);
  int result = -1;
  if (old_name && new_name)
    result = MoveFileExW(old_name, new_name, MOVE_OVER_EXISTING) ? 0 : _wrename(old_name, new_name);
  return done_with(old_name, done_with(new_name, result));
}

int cp_windows_find_mode(const char *name, unsigned *mode) {
  wchar_t *wide = to_utf16(name);
  struct _stat64 status;
  if (!wide) return -1;
  int result = _wstat64(wide, &status);
  // It does not find a folder whose name ends in a separator, unless that is a root.
  for (size_t end = wcslen(wide); result != 0 && end > 1 && wcschr(L"/\\", wide[end - 1]); end--) {
    wide[end - 1] = 0;
    result = _wstat64(wide, &status);
  }
  if (result == 0) *mode = status.st_mode;
  return done_with(wide, result);
}

int cp_windows_list(const char *name, void (*take)(const char *, void *), void *context) {
  wchar_t *wide = to_utf16(name);
  _WDIR *folder = wide ? _wopendir(wide) : NULL;
  if (!folder) return done_with(wide, -1);
  for (const struct _wdirent *entry; (entry = _wreaddir(folder));) {
    char *text = from_utf16(entry->d_name);
    take(text, context);
    free(text);
  }
  return done_with(wide, _wclosedir(folder));
}

// As with getenv, the value lasts until the next call.
const char *cp_windows_variable(const char *name) {
  static char *value;
  wchar_t *wide_name = to_utf16(name);
  const wchar_t *wide_value = wide_name ? _wgetenv(wide_name) : NULL;
  free(wide_name);
  free(value);
  return value = wide_value ? from_utf16(wide_value) : NULL;
}

char **cp_windows_arguments(int *count) {
  wchar_t **wide = NULL, **environment = NULL;
  if (__wgetmainargs(count, &wide, &environment, 0, &(int){0}) < 0) cp_fail(NULL, "out of memory");
  char **arguments = allocate_text(((size_t)*count + 1) * sizeof *arguments);
  for (int i = 0; i < *count; i++) arguments[i] = from_utf16(wide[i]);
  arguments[*count] = NULL;
  return arguments;
}

#endif
