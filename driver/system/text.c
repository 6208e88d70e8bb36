// Comparisons are of bytes, whatever the locale.
#include "driver/system/text.h"

#include <string.h>

bool text_equals(const char *left, const char *right) {
  return left && right && strcmp(left, right) == 0;
}

bool text_starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *text, const char *suffix) {
  size_t length = strlen(text), suffix_length = strlen(suffix);
  return length >= suffix_length && text_equals(text + length - suffix_length, suffix);
}
