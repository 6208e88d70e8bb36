// Strings by the indices of their characters. Each cp_text_ function is a primitive of the library
// that does its whole job. The compiler puts the inline form in its place, which does the common
// case itself: a string that is known to be ASCII.
#ifndef CP_TEXT_H
#define CP_TEXT_H

#include "cp_string.h"

int64_t cp_text_length(CpString *text);
int64_t cp_text_index(int64_t offset, CpString *text); // how many characters start before it
int64_t cp_text_offset(int64_t index, CpString *text); // the nearest, if there is no such index
int64_t cp_text_code_at(CpString *text, int64_t index);
CpString *cp_text_character_at(CpString *text, int64_t index);
CpString *cp_text_slice(CpString *text, int64_t from, int64_t to);
CpString *cp_text_of_code(int64_t code);

// Two of those, with a position for an index that is out of bounds.
int64_t cp_find_code(CpString *text, int64_t index, const char *position);
CpString *cp_find_character(CpString *text, int64_t index, const char *position);

CP_INLINE bool cp_is_packed_ascii(const CpString *text) {
  uintptr_t telling = (uintptr_t)UINT64_C(0x8080808080808000) | CP_PACKED_TAG;
  return ((uintptr_t)text & telling) == CP_PACKED_TAG;
}

CP_INLINE bool cp_is_long_ascii(const CpString *text) {
  return !cp_is_packed(text) && text->header & CP_STRING_ASCII;
}

// Whether finding a character takes a short time now. It does once one has been found.
CP_INLINE bool cp_text_is_ready(const CpString *text) {
  return cp_is_packed(text) || text->header & (CP_STRING_ASCII | CP_STRING_INDEXED) ||
         (text->header & CP_STRING_FORM) == CP_STRING_INLINE;
}

CP_INLINE int64_t cp_byte_at(CpString *text, int64_t offset) {
  if (CP_UNLIKELY((uint64_t)offset >= cp_string_length(text))) return -1;
  if (cp_is_packed(text)) return (int64_t)(cp_packed_bytes(text) >> 8 * offset & 0xFF);
  if (CP_UNLIKELY(cp_is_rope(text))) cp_rope_flatten(text);
  return ((const unsigned char *)text->bytes.pointer)[offset];
}

CP_INLINE int64_t cp_length(CpString *text) {
  if (CP_LIKELY(cp_is_long_ascii(text) || cp_is_packed_ascii(text)))
    return (int64_t)cp_string_length(text);
  return cp_text_length(text);
}

CP_INLINE bool cp_has_character(CpString *text, int64_t index) {
  return cp_text_is_ready(text) && (uint64_t)index < (uint64_t)cp_length(text);
}

// -1 unless this is the common case.
CP_INLINE int64_t cp_ascii_at(const CpString *text, int64_t index) {
  if (CP_LIKELY(cp_is_long_ascii(text) && (uint64_t)index < text->header >> CP_LENGTH_SHIFT))
    return ((const unsigned char *)text->bytes.pointer)[index];
  if (cp_is_packed_ascii(text) && (uint64_t)index < cp_packed_length(text))
    return (int64_t)(cp_packed_bytes(text) >> 8 * index & 0xFF);
  return -1;
}

CP_INLINE int64_t cp_code_at(CpString *text, int64_t index, const char *position) {
  int64_t code = cp_ascii_at(text, index);
  return CP_LIKELY(code >= 0) ? code : cp_find_code(text, index, position);
}

CP_INLINE CpString *cp_character_at(CpString *text, int64_t index, const char *position) {
  int64_t code = cp_ascii_at(text, index);
  return CP_LIKELY(code >= 0) ? cp_pack(1, code) : cp_find_character(text, index, position);
}

CP_INLINE CpString *cp_character(int64_t code) {
  return CP_LIKELY((uint64_t)code < 0x80) ? cp_pack(1, code) : cp_text_of_code(code);
}

#endif
