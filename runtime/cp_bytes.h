// Moving the bytes of strings, eight at a time where that is safe. It is for the runtime alone.
#ifndef CP_BYTES_H
#define CP_BYTES_H

#include <string.h>

#include "cp_string.h"

enum { CP_WORD_BYTES = 8 };

#define CP_EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

CP_INLINE uint64_t cp_first_byte_lowest(uint64_t word) {
#if defined __BYTE_ORDER__ && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  return __builtin_bswap64(word);
#else
  return word;
#endif
}

CP_INLINE uint64_t cp_load_word(const char *bytes, size_t count) {
  uint64_t word = 0;
  memcpy(&word, bytes, count);
  return cp_first_byte_lowest(word);
}

CP_INLINE void cp_store_word(char *bytes, uint64_t word) {
  word = cp_first_byte_lowest(word);
  memcpy(bytes, &word, sizeof word);
}

// How many bytes are 0 before the first that is not; there is one.
CP_INLINE int cp_zero_bytes(uint64_t word) {
#ifdef __GNUC__
  return __builtin_ctzll(word) / 8;
#else
  int count = 0;
  for (; !(word & 0xFF); word >>= 8) count++;
  return count;
#endif
}

// These two are for fewer than eight.

CP_INLINE uint64_t cp_first_bytes(uint64_t word, size_t count) {
  return word & ((UINT64_C(1) << 8 * count) - 1);
}

CP_INLINE uint64_t cp_load_few(const char *bytes, size_t count) {
  if (count >= 4)
    return cp_load_word(bytes, 4) | cp_load_word(bytes + count - 4, 4) << 8 * (count - 4);
  if (count == 0) return 0;
  return cp_load_word(bytes, 1) | cp_load_word(bytes + count / 2, 1) << 8 * (count / 2) |
         cp_load_word(bytes + count - 1, 1) << 8 * (count - 1);
}

// Most pieces are a few bytes, for which two overlapping moves beat a call.
CP_INLINE void cp_copy_bytes(char *to, const char *from, size_t length) {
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

// Where a packed string is laid out to be read.
typedef struct CpRoom {
  char bytes[CP_WORD_BYTES];
} CpRoom;

// As cp_string_bytes, with no allocation for a packed string.
CP_INLINE const char *cp_string_view(CpString *string, CpRoom *room) {
  if (cp_is_packed(string)) {
    cp_store_word(room->bytes, cp_packed_bytes(string));
    return room->bytes;
  }
  if (CP_UNLIKELY(cp_is_rope(string))) cp_rope_flatten(string);
  return string->bytes.pointer;
}

// A block that holds no pointer, and never is empty.
char *cp_allocate_bytes(uint64_t count);

enum { CP_INLINE_HEADER_SLOTS = 2 };

// The caller writes the bytes.
CP_INLINE CpString *cp_inline_string(size_t length) {
  CpString *string =
      cp_allocate(CP_INLINE_HEADER_SLOTS + (length + CP_WORD_BYTES - 1) / CP_WORD_BYTES, CP_ATOMIC);
  string->header = (uint64_t)length << CP_LENGTH_SHIFT | CP_STRING_INLINE;
  string->bytes.pointer = (CpSlot *)string + CP_INLINE_HEADER_SLOTS;
  return string;
}

#endif
