// Strings as characters, by their offsets in bytes: reading, searching and hashing.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "cp_bytes.h"
#include "cp_library.h"
#include "cp_trial.h"
#include "cp_utf8.h"

int64_t cp_text_size(CpString *text) { return (int64_t)cp_string_length(text); }

CpString *cp_text_gathered(CpString *text) {
  if (cp_is_rope(text)) cp_rope_flatten(text);
  return text;
}

CpString *cp_text_cut(int64_t from, int64_t to, CpString *text) {
  return to > from ? cp_string_part(text, (size_t)from, (size_t)(to - from)) : cp_pack(0, 0);
}

int64_t cp_text_byte(CpString *text, int64_t offset) { return cp_byte_at(text, offset); }

static CpCharacter character_at(int64_t offset, CpString *text) {
  CpRoom room;
  return cp_utf8_decode(cp_string_view(text, &room) + offset,
                        (size_t)(cp_text_size(text) - offset));
}

int64_t cp_text_code(int64_t offset, CpString *text) { return character_at(offset, text).code; }

int64_t cp_text_next(int64_t offset, CpString *text) {
  return offset + character_at(offset, text).size;
}

int64_t cp_text_previous(int64_t offset, CpString *text) {
  CpRoom room;
  const char *end = cp_string_view(text, &room) + offset;
  for (uint32_t size = 2; size <= CP_UTF8_LONGEST && size <= offset; size++) {
    if (!cp_utf8_continues(*(end - size + 1))) break;
    if (cp_utf8_decode(end - size, size).size == size) return offset - size;
  }
  return offset - 1;
}

CpString *cp_text_of_byte(int64_t byte) { return cp_pack(1, byte & 0xFF); }

CpString *cp_text_of_code(int64_t code) {
  char bytes[CP_UTF8_LONGEST];
  return cp_string_new(bytes, cp_utf8_encode(bytes, code));
}

static const char *find_bytes(const char *text, size_t length, const char *pattern, size_t size) {
  if (size == 1) return memchr(text, *pattern, length);
#ifdef _WIN32
  for (size_t at = 0; at + size <= length; at++)
    if (size == 0 || (text[at] == *pattern && memcmp(text + at, pattern, size) == 0))
      return text + at;
  return NULL;
#else
  return memmem(text, length, pattern, size);
#endif
}

int64_t cp_text_find(CpString *pattern, int64_t from, CpString *text) {
  CpRoom rooms[2];
  const char *wanted = cp_string_view(pattern, &rooms[0]), *bytes = cp_string_view(text, &rooms[1]);
  const char *found = find_bytes(bytes + from, (size_t)(cp_text_size(text) - from), wanted,
                                 (size_t)cp_string_length(pattern));
  cp_burn_for_size((found ? found - bytes : cp_text_size(text)) - from + cp_text_size(pattern));
  return found ? found - bytes : -1;
}

// The top bit of each byte that is 0, and no other.
static uint64_t zero_flags(uint64_t word) {
  return ~(((word & CP_EACH_BYTE(0x7F)) + CP_EACH_BYTE(0x7F)) | word) & CP_EACH_BYTE(0x80);
}

static int64_t count_flags(uint64_t flags) {
  return (int64_t)((flags >> 7) * CP_EACH_BYTE(1) >> 56);
}

static int64_t count_byte(unsigned char byte, const char *bytes, size_t size) {
  int64_t count = 0;
  for (; size >= CP_WORD_BYTES; size -= CP_WORD_BYTES, bytes += CP_WORD_BYTES)
    count += count_flags(zero_flags(cp_load_word(bytes, CP_WORD_BYTES) ^ CP_EACH_BYTE(byte)));
  uint64_t last = zero_flags(cp_load_few(bytes, size) ^ CP_EACH_BYTE(byte));
  return count + count_flags(cp_first_bytes(last, size));
}

int64_t cp_text_count(CpString *pattern, CpString *text) {
  CpRoom room;
  int64_t count = 0, size = cp_text_size(pattern);
  if (size == 1)
    return count_byte((unsigned char)cp_byte_at(pattern, 0), cp_string_view(text, &room),
                      (size_t)cp_string_length(text));
  for (int64_t at = 0; size && (at = cp_text_find(pattern, at, text)) >= 0; at += size) count++;
  return count;
}

bool cp_text_has_at(CpString *pattern, int64_t offset, CpString *text) {
  size_t length = (size_t)cp_string_length(pattern);
  if (offset < 0 || offset + cp_text_size(pattern) > cp_text_size(text)) return false;
  if (length <= CP_PACKED_MOST)
    return cp_string_equal(cp_string_part(text, (size_t)offset, length), pattern);
  cp_burn_for_size((int64_t)length);
  return memcmp(cp_string_bytes(text) + offset, cp_string_bytes(pattern), length) == 0;
}

// Unicode's White_Space property.
bool cp_is_space(int64_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  return code == 0x85 || code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200A) ||
         code == 0x2028 || code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x3000;
}

// How many of eight bytes come before one that is not printable ASCII. A borrow can spoil only the
// bytes after that one.
static int printable_prefix(uint64_t word) {
  uint64_t others = ((word - CP_EACH_BYTE('!')) | word) & CP_EACH_BYTE(0x80);
  return others ? cp_zero_bytes(others) : CP_WORD_BYTES;
}

static inline int64_t skip_run(bool is_space, int64_t offset, CpString *text) {
  CpRoom room;
  const char *bytes = cp_string_view(text, &room);
  int64_t start = offset;
  for (int64_t size = cp_text_size(text); offset < size;) {
    if (!is_space && size - offset > CP_WORD_BYTES)
      offset += printable_prefix(cp_load_word(bytes + offset, CP_WORD_BYTES));
    CpCharacter next = cp_utf8_decode(bytes + offset, (size_t)(size - offset));
    if (cp_is_space(next.code) != is_space) break;
    offset += next.size;
  }
  cp_burn_for_size(offset - start);
  return offset;
}

int64_t cp_text_skip_space(int64_t offset, CpString *text) { return skip_run(true, offset, text); }

int64_t cp_text_skip_word(int64_t offset, CpString *text) { return skip_run(false, offset, text); }

// Of eight ASCII bytes, the top bit of each that is white space.
static uint64_t space_flags(uint64_t word) {
  uint64_t controls = (word + CP_EACH_BYTE(0x80 - '\t')) & ~(word + CP_EACH_BYTE(0x7F - '\r'));
  return (controls & CP_EACH_BYTE(0x80)) | zero_flags(word ^ CP_EACH_BYTE(' '));
}

int64_t cp_text_count_words(CpString *text) {
  CpRoom room;
  const char *bytes = cp_string_view(text, &room);
  int64_t count = 0;
  bool follows_space = true;
  for (size_t at = 0, size = (size_t)cp_string_length(text); at < size;) {
    uint64_t word = size - at >= CP_WORD_BYTES ? cp_load_word(bytes + at, CP_WORD_BYTES) : 0x80;
    if (word & CP_EACH_BYTE(0x80)) {
      CpCharacter next = cp_utf8_decode(bytes + at, size - at);
      count += follows_space && !cp_is_space(next.code);
      follows_space = cp_is_space(next.code);
      at += next.size;
    } else {
      uint64_t spaces = space_flags(word);
      count += count_flags((spaces << 8 | (uint64_t)follows_space << 7) & ~spaces);
      follows_space = spaces >> 63;
      at += CP_WORD_BYTES;
    }
  }
  return count;
}

// FNV-1a, cut to 62 bits so that it is never negative and needs no box.
int64_t cp_text_hash(CpString *text) {
  CpRoom room;
  const char *bytes = cp_string_view(text, &room);
  uint64_t hash = UINT64_C(0xCBF29CE484222325);
  for (int64_t i = 0, size = cp_text_size(text); i < size; i++)
    hash = (hash ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001B3);
  return (int64_t)((hash ^ hash << 32) >> 2);
}

static uint64_t stir(uint64_t hash) {
  hash *= UINT64_C(0xD6E8FEB86659FD93);
  return hash ^ hash >> 32;
}

int64_t cp_text_table_hash(CpString *text) {
  uint64_t length = cp_string_length(text);
  if (cp_is_packed(text)) return (int64_t)stir(cp_packed_bytes(text) | length << 56);
  const char *bytes = cp_string_bytes(text);
  if (length < CP_WORD_BYTES)
    return (int64_t)stir(cp_load_few(bytes, (size_t)length) | length << 56);
  uint64_t hash = stir(length);
  for (size_t at = 0; at + CP_WORD_BYTES < length; at += CP_WORD_BYTES)
    hash = stir(hash ^ cp_load_word(bytes + at, CP_WORD_BYTES));
  return (int64_t)stir(hash ^ cp_load_word(bytes + length - CP_WORD_BYTES, CP_WORD_BYTES));
}
