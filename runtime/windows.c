// Converts at the edge, and calls the wide functions of the C library.
#include "cp_windows.h"

#ifdef _WIN32

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "cp_program.h"

// <windows.h> has these among its code pages, which are named CP_ like our macros.
__declspec(dllimport) int __stdcall MultiByteToWideChar(unsigned page, unsigned long flags,
                                                        const char *text, int length, wchar_t *wide,
                                                        int size);
__declspec(dllimport) int __stdcall WideCharToMultiByte(unsigned page, unsigned long flags,
                                                        const wchar_t *wide, int length, char *text,
                                                        int size, const char *stand_in, int *used);
enum { UTF8_PAGE = 65001, REFUSE_INVALID = 8 };

// What the C library splits the command line with for `wmain`.
int __wgetmainargs(int *count, wchar_t ***arguments, wchar_t ***environment, int expands_wildcards,
                   int *start_mode);

static void *allocate_text(size_t bytes) {
  void *text = malloc(bytes);
  if (!text) cp_fail(NULL, "out of memory");
  return text;
}

// The caller frees the result of either. This one is NULL if the text is not UTF-8.
static wchar_t *to_utf16(const char *text) {
  int size = MultiByteToWideChar(UTF8_PAGE, REFUSE_INVALID, text, -1, NULL, 0);
  if (size <= 0) return NULL;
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

int cp_windows_open(const char *name, int flags) {
  wchar_t *wide = to_utf16(name);
  int file = wide ? _wopen(wide, flags | _O_BINARY, _S_IREAD | _S_IWRITE) : -1;
  int error = wide ? errno : EILSEQ;
  free(wide);
  errno = error;
  return file;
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
