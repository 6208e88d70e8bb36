// Strings are ropes: appending makes one node, whatever the lengths and at either end, and the
// bytes are gathered once, when somebody needs them. The node then remembers them.
//
// A string's header is its length in bytes above its form, and what follows depends on the form.
// The bytes are UTF-8, may hold NUL, and need not have one after them.
#ifndef CP_STRING_H
#define CP_STRING_H

#include "cp_memory.h"

enum {
  CP_STRING_INLINE,  // the bytes follow the header
  CP_STRING_LITERAL, // a pointer to bytes that live as long as the program
  CP_STRING_FLAT,    // a pointer to a buffer, which longer strings may share
  CP_STRING_SLICE,   // a pointer to a buffer, and then the offset of the first byte in it
  CP_STRING_ROPE,    // plus the number of pieces: a pointer to each
  CP_STRING_FORM_BITS = 4,
  CP_ROPE_PIECES = 11,
};

typedef struct CpString {
  uint64_t header;
  CpSlot first;
} CpString;

// Every flat string that points here is a prefix of the bytes in use. A loop that appends to a
// string and reads it each time keeps extending one buffer, so that it too takes linear time.
typedef struct CpTextBuffer {
  uint64_t used, capacity;
  char bytes[];
} CpTextBuffer;

// After the bytes of a buffer at least this long is room for one mark for each such stretch of
// them. text.c counts characters there when it first needs to; the first mark starts as 0.
enum { CP_TEXT_STRETCH = 128 };

CP_INLINE uint64_t *cp_text_marks(CpTextBuffer *buffer) {
  return (uint64_t *)(buffer + 1) + (buffer->capacity + sizeof(uint64_t) - 1) / sizeof(uint64_t);
}

// A rope that is never read may be longer than memory; its length stops here.
#define CP_STRING_TOO_LONG (UINT64_C(1) << 52)

#define CP_LITERAL(length, bytes)                                                                  \
  {                                                                                                \
    (uint64_t)(length) << CP_STRING_FORM_BITS | CP_STRING_LITERAL, { .pointer = (void *)(bytes) }  \
  }

CP_INLINE uint64_t cp_string_length(const CpString *string) {
  return string->header >> CP_STRING_FORM_BITS;
}

// A rope is built by cp_rope_new, then cp_rope_set for each piece, and then cp_rope_end.
CP_INLINE CpString *cp_rope_new(size_t pieces) { return cp_allocate(1 + pieces, CP_SCANNED); }

CP_INLINE uint64_t cp_rope_set(CpString *rope, size_t index, CpString *piece) {
  ((CpSlot *)rope)[1 + index].pointer = piece;
  return cp_string_length(piece);
}

CP_INLINE void cp_rope_end(CpString *rope, size_t pieces, uint64_t length) {
  if (length > CP_STRING_TOO_LONG) length = CP_STRING_TOO_LONG;
  rope->header = length << CP_STRING_FORM_BITS | (CP_STRING_ROPE + pieces);
}

CP_INLINE CpString *cp_string_append(CpString *left, CpString *right) {
  if (cp_string_length(left) == 0) return right;
  if (cp_string_length(right) == 0) return left;
  CpString *rope = cp_rope_new(2);
  cp_rope_end(rope, 2, cp_rope_set(rope, 0, left) + cp_rope_set(rope, 1, right));
  return rope;
}

// A string whose bytes the caller writes.
CpString *cp_string_blank(size_t length, char **bytes);
CpString *cp_string_new(const char *bytes, size_t length);

// The pointer does not keep the string alive from the heap, only from a local variable.
const char *cp_string_bytes(CpString *string);

// The buffer of a string of at least CP_TEXT_STRETCH bytes, and where in it the string starts.
CpTextBuffer *cp_string_buffer(CpString *string, size_t *start);

// A part of a string, which shares the bytes if it is most of them.
CpString *cp_string_part(CpString *string, size_t start, size_t length);

// For calls to C: a copy with a NUL after it, and back. NULL becomes the empty string.
const char *cp_string_to_c(CpString *string);
CpString *cp_string_from_c(const char *text);

// Negative, zero or positive, by code point.
int64_t cp_string_compare(CpString *left, CpString *right);

CP_INLINE bool cp_string_equal(CpString *left, CpString *right) {
  return left == right ||
         (cp_string_length(left) == cp_string_length(right) && cp_string_compare(left, right) == 0);
}

// As a result prints it: in quotes, with escapes.
CpString *cp_string_quote(CpString *string);

CpString *cp_integer_to_string(int64_t value);
CpString *cp_real_to_string(double value);

#endif
