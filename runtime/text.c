// Strings as characters. A short one is scanned from its start. A long one has marks in its buffer,
// which say how many characters begin before each stretch of bytes, so that finding a character
// takes a search among the marks and a scan of one stretch.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <string.h>

#include "cp_library.h"
#include "cp_utf8.h"

// A string as a range of the bytes that the marks describe.
typedef struct MarkedText {
  const char *bytes;
  size_t start, end;
  const uint64_t *marks;
  size_t last_mark;
} MarkedText;

typedef struct TextPlace {
  size_t offset;
  uint64_t index;
} TextPlace;

// Goes on until it has reached the offset or the index of the goal.
static TextPlace walk_text(const MarkedText *text, TextPlace at, TextPlace goal) {
  while (at.offset < goal.offset && at.index < goal.index) {
    size_t most = goal.offset - at.offset;
    if (most > goal.index - at.index) most = (size_t)(goal.index - at.index);
    const char *bytes = text->bytes + at.offset;
    size_t ascii = *bytes & 0x80 ? 0 : cp_utf8_ascii_prefix(bytes, most);
    at.offset += ascii ? ascii : cp_utf8_decode(bytes, text->end - at.offset).size;
    at.index += ascii ? ascii : 1;
  }
  return at;
}

// Where the character begins that a byte belongs to.
static size_t character_start(const char *bytes, size_t offset, size_t end) {
  if ((bytes[offset] & 0xC0) != 0x80) return offset;
  for (size_t back = 1; back < CP_UTF8_LONGEST && back <= offset; back++)
    if (cp_utf8_decode(bytes + offset - back, end - offset + back).size > back)
      return offset - back;
  return offset;
}

// The first character that begins in a stretch.
static TextPlace place_of_mark(const MarkedText *text, size_t mark) {
  if (mark == 0) return (TextPlace){0};
  size_t offset = mark * CP_TEXT_STRETCH, start = character_start(text->bytes, offset, text->end);
  if (start < offset) offset = start + cp_utf8_decode(text->bytes + start, text->end - start).size;
  return (TextPlace){offset, text->marks[mark]};
}

// No character precedes the first stretch, so its mark holds the number of the last one made. A
// mark is made or used only if the character across it cannot be cut off by the string's end, since
// a longer string in the same buffer might complete it.
static MarkedText marked_text(CpString *string) {
  size_t length = (size_t)cp_string_length(string), start = 0;
  if (length < CP_TEXT_STRETCH)
    return (MarkedText){.bytes = cp_string_bytes(string), .end = length};
  CpTextBuffer *buffer = cp_string_buffer(string, &start);
  uint64_t *marks = cp_text_marks(buffer);
  MarkedText text = {buffer->bytes, start, start + length, marks,
                     (start + length - CP_UTF8_LONGEST) / CP_TEXT_STRETCH};
  for (size_t made = (size_t)marks[0]; made < text.last_mark; marks[0] = ++made) {
    TextPlace goal = {(made + 1) * CP_TEXT_STRETCH, UINT64_MAX};
    marks[made + 1] = walk_text(&text, place_of_mark(&text, made), goal).index;
  }
  return text;
}

static uint64_t characters_before(const MarkedText *text, size_t offset) {
  size_t mark = offset / CP_TEXT_STRETCH;
  TextPlace from = place_of_mark(text, mark < text->last_mark ? mark : text->last_mark);
  return walk_text(text, from, (TextPlace){offset, UINT64_MAX}).index;
}

// The search starts where the character is if all before it is ASCII, and can be no earlier.
static size_t mark_before(const MarkedText *text, uint64_t index) {
  size_t high = text->last_mark;
  if (index / CP_TEXT_STRETCH >= high) return high;
  size_t low = (size_t)(index / CP_TEXT_STRETCH);
  for (size_t probe = low + 1; low < high; probe = (low + high + 1) / 2) {
    if (text->marks[probe] <= index)
      low = probe;
    else
      high = probe - 1;
  }
  return low;
}

int64_t cp_text_size(CpString *text) { return (int64_t)cp_string_length(text); }

int64_t cp_text_index(int64_t offset, CpString *text) {
  MarkedText marked = marked_text(text);
  return (int64_t)(characters_before(&marked, marked.start + (size_t)offset) -
                   characters_before(&marked, marked.start));
}

int64_t cp_text_offset(int64_t index, CpString *text) {
  if (index <= 0) return 0;
  MarkedText marked = marked_text(text);
  TextPlace goal = {marked.end, characters_before(&marked, marked.start) + (uint64_t)index};
  TextPlace from = place_of_mark(&marked, mark_before(&marked, goal.index));
  return (int64_t)(walk_text(&marked, from, goal).offset - marked.start);
}

CpString *cp_text_cut(int64_t from, int64_t to, CpString *text) {
  return cp_string_part(text, (size_t)from, to > from ? (size_t)(to - from) : 0);
}

int64_t cp_text_byte(int64_t offset, CpString *text) {
  return (unsigned char)cp_string_bytes(text)[offset];
}

static CpCharacter character_at(int64_t offset, CpString *text) {
  return cp_utf8_decode(cp_string_bytes(text) + offset, (size_t)(cp_text_size(text) - offset));
}

int64_t cp_text_code(int64_t offset, CpString *text) { return character_at(offset, text).code; }

int64_t cp_text_next(int64_t offset, CpString *text) {
  return offset + character_at(offset, text).size;
}

int64_t cp_text_previous(int64_t offset, CpString *text) {
  return (int64_t)character_start(cp_string_bytes(text), (size_t)offset - 1, (size_t)offset);
}

CpString *cp_text_of_byte(int64_t byte) { return cp_string_new(&(char){(char)byte}, 1); }

CpString *cp_text_of_code(int64_t code) {
  char bytes[CP_UTF8_LONGEST];
  return cp_string_new(bytes, cp_utf8_encode(bytes, code));
}

static const char *find_bytes(const char *text, size_t length, const char *pattern, size_t size) {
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
  const char *wanted = cp_string_bytes(pattern), *bytes = cp_string_bytes(text);
  const char *found = find_bytes(bytes + from, (size_t)(cp_text_size(text) - from), wanted,
                                 (size_t)cp_string_length(pattern));
  return found ? found - bytes : -1;
}

// Unicode's White_Space property.
bool cp_is_space(int64_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  return code == 0x85 || code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200A) ||
         code == 0x2028 || code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x3000;
}

int64_t cp_text_skip(bool is_space, int64_t offset, CpString *text) {
  const char *bytes = cp_string_bytes(text);
  for (int64_t size = cp_text_size(text); offset < size;) {
    CpCharacter next = cp_utf8_decode(bytes + offset, (size_t)(size - offset));
    if (cp_is_space(next.code) != is_space) break;
    offset += next.size;
  }
  return offset;
}

// FNV-1a, cut to 62 bits so that it is never negative and needs no box.
int64_t cp_text_hash(CpString *text) {
  const char *bytes = cp_string_bytes(text);
  uint64_t hash = UINT64_C(0xCBF29CE484222325);
  for (int64_t i = 0, size = cp_text_size(text); i < size; i++)
    hash = (hash ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001B3);
  return (int64_t)((hash ^ hash << 32) >> 2);
}
