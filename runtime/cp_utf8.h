// Characters in bytes that are meant to be UTF-8. A byte that is no part of a well-formed sequence
// is a character of its own, which reads as U+FFFD, so any bytes can be taken apart without loss.
#ifndef CP_UTF8_H
#define CP_UTF8_H

#include <string.h>

#include "cp_base.h"

enum { CP_UTF8_LONGEST = 4, CP_REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct CpCharacter {
  int32_t code;
  uint32_t size;
} CpCharacter;

CP_INLINE bool cp_is_scalar_value(int64_t code) {
  return code >= 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

CP_INLINE bool cp_utf8_continues(char byte) { return (byte & 0xC0) == 0x80; }

// How many bytes a character takes that starts with this one, if it is well-formed and not ASCII.
CP_INLINE uint32_t cp_utf8_size(unsigned char lead) { return 2U + (lead >= 0xE0) + (lead >= 0xF0); }

// The first character of `length` bytes, of which there is at least one.
CP_INLINE CpCharacter cp_utf8_decode(const char *bytes, size_t length) {
  static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  const CpCharacter stray = {CP_REPLACEMENT_CHARACTER, 1};
  unsigned char lead = (unsigned char)bytes[0];
  if (lead < 0x80) return (CpCharacter){lead, 1};
  uint32_t size = cp_utf8_size(lead);
  if (lead < 0xC0 || lead >= 0xF8 || size > length) return stray;
  int32_t code = lead & (0x7F >> size);
  for (uint32_t i = 1; i < size; i++) {
    if (!cp_utf8_continues(bytes[i])) return stray;
    code = code << 6 | (bytes[i] & 0x3F);
  }
  return code >= least[size] && cp_is_scalar_value(code) ? (CpCharacter){code, size} : stray;
}

// Gives the number of bytes written.
CP_INLINE size_t cp_utf8_encode(char out[static CP_UTF8_LONGEST], int64_t code) {
  static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
  if (!cp_is_scalar_value(code)) code = CP_REPLACEMENT_CHARACTER;
  size_t size = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  for (size_t i = size - 1; i > 0; i--, code >>= 6) out[i] = (char)(0x80 | (code & 0x3F));
  out[0] = (char)(leads[size] | code);
  return size;
}

// How many of the first bytes are ASCII.
CP_INLINE size_t cp_utf8_ascii_prefix(const char *bytes, size_t length) {
  size_t count = 0;
  for (uint64_t eight = 0; count + sizeof eight <= length; count += sizeof eight) {
    memcpy(&eight, bytes + count, sizeof eight);
    if (eight & UINT64_C(0x8080808080808080)) break;
  }
  while (count < length && (unsigned char)bytes[count] < 0x80) count++;
  return count;
}

CP_INLINE bool cp_utf8_is_ascii(const char *bytes, size_t length) {
  uint64_t all = 0, eight = 0;
  if (length < sizeof eight) return cp_utf8_ascii_prefix(bytes, length) == length;
  memcpy(&all, bytes + length - sizeof eight, sizeof eight);
  for (size_t at = 0; at + sizeof eight < length; at += sizeof eight, all |= eight)
    memcpy(&eight, bytes + at, sizeof eight);
  return !(all & UINT64_C(0x8080808080808080));
}

#endif
