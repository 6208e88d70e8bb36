// Making strings and parts of them, comparing them, and quoting them.
#include "cp_string.h"

#include <stdio.h>

#include "cp_bytes.h"
#include "cp_program.h"
#include "cp_trial.h"
#include "cp_utf8.h"

enum {
  // An inline string has no index, so one that may not be ASCII must be short enough to walk.
  LONGEST_INLINE = 48,
  LONGEST_INLINE_ASCII = 128,
  // A part keeps at most this many times its own bytes alive.
  MOST_SHARED_EXCESS = 4,
};

char *cp_allocate_bytes(uint64_t count) {
  if (count >= CP_STRING_TOO_LONG || count > SIZE_MAX / 2) cp_fail(NULL, "out of memory");
  return cp_allocate((size_t)count / sizeof(CpSlot) + 1, CP_ATOMIC);
}

CpString *cp_string_borrow(const char *bytes, size_t length) {
  CpString *flat = cp_allocate(sizeof *flat / sizeof(CpSlot), CP_SCANNED);
  *flat = (CpString)CP_LITERAL(length, bytes);
  return flat;
}

CpString *cp_string_blank(size_t length, char **bytes) {
  CpString *string = length <= LONGEST_INLINE ? cp_inline_string(length)
                                              : cp_string_borrow(cp_allocate_bytes(length), length);
  *bytes = string->bytes.pointer;
  return string;
}

static CpString *copy_string(const char *bytes, size_t length, bool is_ascii) {
  char *unused = NULL;
  CpString *string = is_ascii && length <= LONGEST_INLINE_ASCII ? cp_inline_string(length)
                                                                : cp_string_blank(length, &unused);
  cp_copy_bytes(string->bytes.pointer, bytes, length);
  if (is_ascii) string->header |= CP_STRING_ASCII;
  return string;
}

CpString *cp_string_new(const char *bytes, size_t length) {
  if (length <= CP_PACKED_MOST) return cp_pack(length, cp_load_few(bytes, length));
  return copy_string(bytes, length,
                     length <= LONGEST_INLINE_ASCII && cp_utf8_is_ascii(bytes, length));
}

const char *cp_string_bytes(CpString *string) {
  if (cp_is_packed(string)) return cp_string_view(string, cp_allocate(1, CP_ATOMIC));
  if (cp_is_rope(string)) cp_rope_flatten(string);
  return string->bytes.pointer;
}

CpTextBuffer *cp_string_buffer(CpString *flat) {
  if (flat->buffer.pointer) return flat->buffer.pointer;
  size_t length = (size_t)cp_string_length(flat);
  CpTextBuffer *buffer = cp_allocate(sizeof *buffer / sizeof(CpSlot) + 1, CP_SCANNED);
  *buffer = (CpTextBuffer){.bytes = flat->bytes.pointer, .used = length, .capacity = length};
  return flat->buffer.pointer = buffer;
}

// A shared part never starts with a byte that could continue a character, so that it and its buffer
// agree on where characters begin.
static bool can_share(const CpString *string, const char *bytes, size_t length) {
  if (length <= LONGEST_INLINE_ASCII || (string->header & CP_STRING_FORM) != CP_STRING_FLAT ||
      cp_utf8_continues(*bytes))
    return false;
  const CpTextBuffer *buffer = string->buffer.pointer;
  return length >= (buffer ? buffer->used : cp_string_length(string)) / MOST_SHARED_EXCESS;
}

CpString *cp_string_part(CpString *string, size_t start, size_t length) {
  if (cp_is_packed(string))
    return cp_pack(length, cp_first_bytes(cp_packed_bytes(string) >> 8 * start, length));
  if (length == cp_string_length(string)) return string;
  if (cp_is_rope(string)) cp_rope_flatten(string);
  const char *bytes = (char *)string->bytes.pointer + start;
  if (length <= CP_PACKED_MOST && start + CP_WORD_BYTES <= cp_string_length(string))
    return cp_pack(length, cp_first_bytes(cp_load_word(bytes, CP_WORD_BYTES), length));
  bool is_ascii = string->header & CP_STRING_ASCII;
  if (!can_share(string, bytes, length)) {
    cp_burn_for_size((int64_t)length);
    return is_ascii && length > CP_PACKED_MOST ? copy_string(bytes, length, true)
                                               : cp_string_new(bytes, length);
  }
  CpString *part = cp_string_borrow(bytes, length);
  part->buffer.pointer = cp_string_buffer(string);
  if (is_ascii) part->header |= CP_STRING_ASCII;
  return part;
}

const char *cp_string_to_c(CpString *string) {
  CpRoom room;
  const char *bytes = cp_string_view(string, &room);
  size_t length = (size_t)cp_string_length(string);
  char *copy = cp_allocate_bytes(length + 1);
  cp_copy_bytes(copy, bytes, length);
  copy[length] = '\0';
  return copy;
}

CpString *cp_string_from_c(const char *text) {
  return cp_string_new(text, text ? strlen(text) : 0);
}

// By the first byte that differs; there is one.
static int64_t compare_words(uint64_t left, uint64_t right) {
  int place = 8 * cp_zero_bytes(left ^ right);
  return (int64_t)(left >> place & 0xFF) - (int64_t)(right >> place & 0xFF);
}

// The order of UTF-8 bytes is the order of code points.
int64_t cp_string_compare(CpString *left, CpString *right) {
  if (left == right) return 0;
  int64_t excess = (int64_t)cp_string_length(left) - (int64_t)cp_string_length(right);
  size_t shared = (size_t)cp_string_length(excess < 0 ? left : right);
  if (shared == 0) return excess;
  if (cp_is_packed(left) && cp_is_packed(right)) {
    uint64_t first = cp_first_bytes(cp_packed_bytes(left), shared);
    uint64_t second = cp_first_bytes(cp_packed_bytes(right), shared);
    return first == second ? excess : compare_words(first, second);
  }
  CpRoom rooms[2];
  const unsigned char *first = (const unsigned char *)cp_string_view(left, &rooms[0]);
  const unsigned char *second = (const unsigned char *)cp_string_view(right, &rooms[1]);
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
    if (out) memcpy(out + total, escape, size);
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
