// Strings. The bytes are UTF-8, may hold NUL, and need not have one after them. A `CpString *` is
// one of these:
//
//   packed   no address, but the bytes themselves above a byte that holds their number and a tag.
//            That is up to seven bytes, or three on a 32-bit target, for no allocation
//   inline   [header, bytes, the bytes themselves...], which the collector need not scan
//   flat     [header, bytes, buffer, index], where other strings may share the bytes
//   a rope   [header, pieces...]. Appending makes one node, whatever the lengths and at either end.
//            The bytes are gathered when somebody needs them, and the node then becomes flat
//
// A string that could be packed need not be, so nothing but speed may depend on the form.
#ifndef CP_STRING_H
#define CP_STRING_H

#include "cp_memory.h"

// A header holds, from its lowest bit: the form, the flags, a rope's streak, and the length.
enum {
  CP_STRING_INLINE,
  CP_STRING_FLAT,
  CP_STRING_ROPE, // plus the number of pieces
  CP_ROPE_PIECES = 11,
  CP_STRING_FORM = 0xF,
  CP_STRING_ASCII = 0x10,   // it is no rope, and each byte is known to be a character
  CP_STRING_INDEXED = 0x20, // its index has been made
  CP_STREAK_SHIFT = 6,
  CP_LENGTH_SHIFT = 12,
};

// A rope that is never read may be longer than memory; its length stops here.
#define CP_STRING_TOO_LONG ((UINT64_C(1) << (64 - CP_LENGTH_SHIFT)) - 1)

typedef struct CpString {
  uint64_t header;
  CpSlot bytes;
  CpSlot buffer; // a CpTextBuffer, once the bytes are shared or indexed
  CpSlot index;  // runtime/text_index.c
} CpString;

// Bytes that several strings are parts of. A loop that appends to a string and reads it each time
// keeps extending one buffer, so that it too takes linear time.
typedef struct CpTextBuffer {
  char *bytes;
  size_t used, capacity;
  bool is_outgrown; // a string that grew past it has been given a larger one
  // How far runtime/text_index.c has looked at the characters.
  size_t ascii_bytes, marked_bytes, marked_characters;
  struct CpMark *marks;
} CpTextBuffer;

#define CP_LITERAL(length, text)                                                                   \
  {                                                                                                \
    .header = (uint64_t)(length) << CP_LENGTH_SHIFT | CP_STRING_FLAT,                              \
    .bytes.pointer = (void *)(text)                                                                \
  }

// -- Packed strings. In a word of bytes the first is the lowest, and those past the end are 0. --

// The lowest bit is left to thunks.
enum { CP_PACKED_TAG = 2, CP_PACKED_MOST = sizeof(void *) - 1 };

#define cp_pack(length, word)                                                                      \
  /* NOLINTNEXTLINE(performance-no-int-to-ptr) */                                                  \
  ((CpString *)(uintptr_t)((uint64_t)(word) << 8 | (uint64_t)(length) << 2 | CP_PACKED_TAG))
#define cp_is_packed(string) (((uintptr_t)(string)&CP_PACKED_TAG) != 0)
#define cp_packed_length(string) ((uint64_t)((uintptr_t)(string) >> 2 & 7))
#define cp_packed_bytes(string) ((uint64_t)((uintptr_t)(string) >> 8))

// A constant: packed if this target can, and otherwise the literal with the same bytes.
#define CP_SHORT(length, word, literal)                                                            \
  ((length) <= CP_PACKED_MOST ? cp_pack(length, word) : (literal))

CP_INLINE uint64_t cp_string_length(const CpString *string) {
  return cp_is_packed(string) ? cp_packed_length(string) : string->header >> CP_LENGTH_SHIFT;
}

CP_INLINE bool cp_is_rope(const CpString *string) {
  return !cp_is_packed(string) && (string->header & CP_STRING_FORM) >= CP_STRING_ROPE;
}

// -- rope.c --

CpString *cp_string_append(CpString *left, CpString *right);

// More pieces are joined by cp_rope_new, then cp_rope_set for each, and then cp_rope_end.
#define cp_rope_new(pieces) ((CpString *)cp_allocate(1 + (pieces), CP_SCANNED))
#define cp_rope_set(rope, index, piece) (((CpSlot *)(rope))[1 + (index)].pointer = (piece))
CpString *cp_rope_end(CpString *rope, size_t pieces);

void cp_rope_flatten(CpString *rope);

// -- string.c --

// A string whose bytes the caller writes.
CpString *cp_string_blank(size_t length, char **bytes);
CpString *cp_string_new(const char *bytes, size_t length);
// Without a copy, so the bytes must stay as they are for as long as the string is used.
CpString *cp_string_borrow(const char *bytes, size_t length);

// The pointer does not keep the string alive from the heap, only from a local variable.
const char *cp_string_bytes(CpString *string);

// That of a flat string.
CpTextBuffer *cp_string_buffer(CpString *flat);

// A part of a string, which shares the bytes if it is a good part of them.
CpString *cp_string_part(CpString *string, size_t start, size_t length);

// For calls to C: a copy with a NUL after it, and back. NULL becomes the empty string.
const char *cp_string_to_c(CpString *string);
CpString *cp_string_from_c(const char *text);

// Negative, zero or positive, by code point.
int64_t cp_string_compare(CpString *left, CpString *right);

CP_INLINE bool cp_string_equal(CpString *left, CpString *right) {
  if (cp_is_packed(left) && cp_is_packed(right)) return left == right;
  return cp_string_length(left) == cp_string_length(right) && cp_string_compare(left, right) == 0;
}

// As a result prints it: in quotes, with escapes.
CpString *cp_string_quote(CpString *string);

// -- number.c --

CpString *cp_integer_to_string(int64_t value);
CpString *cp_real_to_string(double value);

#endif
