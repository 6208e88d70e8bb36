// Gathering the bytes of a rope, comparing strings, and quoting them.
#include "cp_string.h"

#include <stdio.h>
#include <string.h>

#include "cp_program.h"

static size_t slots_for(uint64_t bytes) {
  if (bytes >= CP_STRING_TOO_LONG || bytes > SIZE_MAX / 2) cp_fail(NULL, "out of memory");
  return ((size_t)bytes + sizeof(CpSlot) - 1) / sizeof(CpSlot);
}

static size_t form_of(const CpString *string) {
  return string->header & ((1U << CP_STRING_FORM_BITS) - 1);
}

static CpSlot *pieces_of(CpString *rope) { return (CpSlot *)rope + 1; }

static size_t start_in_buffer(const CpString *leaf) {
  return form_of(leaf) == CP_STRING_SLICE ? (size_t)((const CpSlot *)leaf)[2].word : 0;
}

static const char *leaf_bytes(const CpString *leaf) {
  if (form_of(leaf) == CP_STRING_LITERAL) return leaf->first.pointer;
  if (form_of(leaf) == CP_STRING_INLINE) return (const char *)leaf + sizeof leaf->header;
  return ((const CpTextBuffer *)leaf->first.pointer)->bytes + start_in_buffer(leaf);
}

// Most pieces are a few bytes, for which two overlapping moves beat a call.
static void copy_bytes(char *to, const char *from, size_t length) {
  if (length > 16) {
    memcpy(to, from, length);
  } else if (length >= 8) {
    memcpy(to, from, 8);
    memcpy(to + length - 8, from + length - 8, 8);
  } else if (length >= 4) {
    memcpy(to, from, 4);
    memcpy(to + length - 4, from + length - 4, 4);
  } else if (length > 0) {
    to[0] = from[0];
    to[length / 2] = from[length / 2];
    to[length - 1] = from[length - 1];
  }
}

// Loops on a piece that is most of its rope and recurses on the others, so the depth is
// logarithmic in the length. `in_place` is a leaf that stands at `start` already.
static void gather(CpString *rope, char *out, const CpString *in_place, const char *start) {
  while (rope) {
    CpSlot *piece = pieces_of(rope);
    CpSlot *end = piece + form_of(rope) - CP_STRING_ROPE;
    size_t half = (size_t)cp_string_length(rope) / 2;
    char *next = out;
    for (rope = NULL; piece < end; piece++) {
      CpString *string = piece->pointer;
      size_t length = (size_t)cp_string_length(string);
      if (form_of(string) < CP_STRING_ROPE) {
        if (string != in_place || next != start) copy_bytes(next, leaf_bytes(string), length);
      } else if (length > half) {
        rope = string;
        out = next;
      } else if (length > 0) {
        gather(string, next, in_place, start);
      }
      next += length;
    }
  }
}

static CpTextBuffer *new_text_buffer(uint64_t capacity) {
  size_t marks = capacity < CP_TEXT_STRETCH ? 0 : 1 + (size_t)(capacity / CP_TEXT_STRETCH);
  CpTextBuffer *buffer = cp_allocate(slots_for(sizeof *buffer + capacity) + marks, CP_ATOMIC);
  buffer->capacity = capacity;
  if (marks) cp_text_marks(buffer)[0] = 0;
  return buffer;
}

static void flatten(CpString *rope) {
  uint64_t length = cp_string_length(rope);
  const CpString *prefix = rope;
  while (form_of(prefix) >= CP_STRING_ROPE) prefix = prefix->first.pointer;
  CpTextBuffer *buffer = form_of(prefix) == CP_STRING_FLAT ? prefix->first.pointer : NULL;
  bool is_growing = buffer && buffer->used == cp_string_length(prefix);
  if (!is_growing || buffer->capacity < length) {
    buffer = new_text_buffer(is_growing ? length * 2 : length);
    prefix = NULL;
  }
  gather(rope, buffer->bytes, prefix, buffer->bytes);
  buffer->used = length;
  memset(pieces_of(rope), 0, (form_of(rope) - CP_STRING_ROPE) * sizeof(CpSlot));
  rope->header = length << CP_STRING_FORM_BITS | CP_STRING_FLAT;
  rope->first.pointer = buffer;
}

const char *cp_string_bytes(CpString *string) {
  if (form_of(string) >= CP_STRING_ROPE) flatten(string);
  return leaf_bytes(string);
}

static char *give_buffer(CpString *string, size_t length) {
  CpTextBuffer *buffer = new_text_buffer(length);
  buffer->used = length;
  *string =
      (CpString){(uint64_t)length << CP_STRING_FORM_BITS | CP_STRING_FLAT, {.pointer = buffer}};
  return buffer->bytes;
}

CpTextBuffer *cp_string_buffer(CpString *string, size_t *start) {
  const char *bytes = cp_string_bytes(string);
  size_t length = (size_t)cp_string_length(string);
  if (form_of(string) == CP_STRING_LITERAL) memcpy(give_buffer(string, length), bytes, length);
  *start = start_in_buffer(string);
  return string->first.pointer;
}

// A slice never starts with a byte that could continue a character, so that it and its buffer agree
// on where characters begin.
CpString *cp_string_part(CpString *string, size_t start, size_t length) {
  if (length == cp_string_length(string)) return string;
  const char *bytes = cp_string_bytes(string) + start;
  if (length < CP_TEXT_STRETCH || (bytes[0] & 0xC0) == 0x80) return cp_string_new(bytes, length);
  size_t offset = 0;
  CpTextBuffer *buffer = cp_string_buffer(string, &offset);
  if (length < buffer->used / 2) return cp_string_new(bytes, length);
  CpSlot *slice = cp_allocate(3, CP_SCANNED);
  slice[2].word = offset + start;
  *(CpString *)slice =
      (CpString){(uint64_t)length << CP_STRING_FORM_BITS | CP_STRING_SLICE, {.pointer = buffer}};
  return (CpString *)slice;
}

CpString *cp_string_blank(size_t length, char **bytes) {
  if (length >= CP_TEXT_STRETCH) {
    CpString *flat = cp_allocate(2, CP_SCANNED);
    *bytes = give_buffer(flat, length);
    return flat;
  }
  CpString *string = cp_allocate(1 + slots_for(length), CP_ATOMIC);
  string->header = (uint64_t)length << CP_STRING_FORM_BITS | CP_STRING_INLINE;
  *bytes = (char *)string + sizeof string->header;
  return string;
}

CpString *cp_string_new(const char *bytes, size_t length) {
  char *copy = NULL;
  CpString *string = cp_string_blank(length, &copy);
  copy_bytes(copy, bytes, length);
  return string;
}

const char *cp_string_to_c(CpString *string) {
  const char *bytes = cp_string_bytes(string);
  size_t length = (size_t)cp_string_length(string);
  char *copy = cp_allocate(slots_for(length + 1), CP_ATOMIC);
  copy_bytes(copy, bytes, length);
  copy[length] = '\0';
  return copy;
}

CpString *cp_string_from_c(const char *text) {
  return cp_string_new(text, text ? strlen(text) : 0);
}

// The order of UTF-8 bytes is the order of code points.
int64_t cp_string_compare(CpString *left, CpString *right) {
  if (left == right) return 0;
  int64_t excess = (int64_t)cp_string_length(left) - (int64_t)cp_string_length(right);
  size_t shared = (size_t)cp_string_length(excess < 0 ? left : right);
  if (shared == 0) return excess;
  const unsigned char *first = (const unsigned char *)cp_string_bytes(left);
  const unsigned char *second = (const unsigned char *)cp_string_bytes(right);
  int order = *first != *second ? *first - *second : memcmp(first, second, shared);
  return order ? order : excess;
}

// Writes one byte as it stands in a quoted string, and gives the length of that.
static size_t escape_byte(char out[static 8], unsigned char byte, bool digit_follows) {
  static const char special[] = "\"\\\n\t\r\a\b\f\v";
  static const char letters[] = "\"\\ntrabfv";
  out[0] = (char)byte;
  if (byte >= ' ' && byte != '"' && byte != '\\' && byte != 127) return 1;
  const char *found = byte ? strchr(special, byte) : NULL;
  if (!found) return (size_t)snprintf(out, 8, "\\%d%s", byte, digit_follows ? "\\&" : "");
  out[0] = '\\';
  out[1] = letters[found - special];
  return 2;
}

// Only counts if `out` is NULL.
static size_t escape_bytes(char *out, const char *bytes, size_t length) {
  size_t total = 0;
  for (size_t i = 0; i < length; i++) {
    char escape[8];
    bool digit_follows = i + 1 < length && bytes[i + 1] >= '0' && bytes[i + 1] <= '9';
    size_t size = escape_byte(escape, (unsigned char)bytes[i], digit_follows);
    if (out) copy_bytes(out + total, escape, size);
    total += size;
  }
  return total;
}

CpString *cp_string_quote(CpString *string) {
  const char *bytes = cp_string_bytes(string);
  size_t length = (size_t)cp_string_length(string);
  size_t escaped = escape_bytes(NULL, bytes, length);
  char *out = NULL;
  CpString *quoted = cp_string_blank(escaped + 2, &out);
  out[0] = out[escaped + 1] = '"';
  escape_bytes(out + 1, bytes, length);
  return quoted;
}
