// Finding a character by its index, in constant time. The first search looks at the whole string.
// If that is ASCII, an index is an offset from then on. Otherwise its buffer gets a mark for every
// 32 characters, which says where the first starts and how long each is. A packed or inline string
// is short, and is walked instead.
#include <inttypes.h>
#include <stdio.h>

#include "cp_bytes.h"
#include "cp_library.h"
#include "cp_program.h"
#include "cp_utf8.h"

enum { MARK_SPAN = 32 };

typedef struct CpMark {
  uint64_t offset;
  uint64_t extra_bytes; // two bits for each character
} CpMark;

// Which of its buffer's characters are those of a string. Up to three bytes may follow them that
// start a character and do not finish it. A longer string in the buffer might, so they have no
// mark.
typedef struct TextIndex {
  const CpMark *marks;
  size_t first, marked_count, count;
  size_t start, marked_size; // in bytes
} TextIndex;

static size_t marked_offset(const CpMark *marks, size_t index) {
  const CpMark *mark = &marks[index / MARK_SPAN];
  size_t before = index % MARK_SPAN;
  uint64_t sums = mark->extra_bytes & ((UINT64_C(1) << 2 * before) - 1);
  sums = (sums & CP_EACH_BYTE(0x33)) + (sums >> 2 & CP_EACH_BYTE(0x33));
  sums = (sums + (sums >> 4)) & CP_EACH_BYTE(0x0F);
  return (size_t)(mark->offset + before + (sums * CP_EACH_BYTE(1) >> 56));
}

// How many of a buffer's characters start before an offset.
static size_t marked_index(const CpTextBuffer *buffer, size_t offset) {
  size_t high = buffer->marked_characters, extra = buffer->marked_bytes - high;
  size_t low = offset > extra ? offset - extra : 0;
  if (offset < high) high = offset;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (marked_offset(buffer->marks, middle) < offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

// There is always a mark for the place after the last character.
static void mark_until(CpTextBuffer *buffer, size_t end) {
  if (!buffer->marks) {
    buffer->marks =
        (CpMark *)cp_allocate_bytes((buffer->capacity / MARK_SPAN + 1) * sizeof(CpMark));
    buffer->marks[0] = (CpMark){0};
  }
  const char *bytes = buffer->bytes;
  size_t offset = buffer->marked_bytes, count = buffer->marked_characters;
  while (offset < end) {
    CpMark *mark = &buffer->marks[count / MARK_SPAN];
    size_t before = count % MARK_SPAN, next = before;
    uint64_t extra_bytes = mark->extra_bytes;
    if (!before && end - offset >= MARK_SPAN && cp_utf8_is_ascii(bytes + offset, MARK_SPAN))
      offset += next = MARK_SPAN;
    for (; next < MARK_SPAN && offset < end; next++) {
      size_t size = cp_utf8_decode(bytes + offset, end - offset).size;
      extra_bytes |= (uint64_t)(size - 1) << 2 * next;
      offset += size;
    }
    mark->extra_bytes = extra_bytes;
    count += next - before;
    if (next == MARK_SPAN) mark[1] = (CpMark){offset, 0};
  }
  buffer->marked_bytes = offset;
  buffer->marked_characters = count;
}

static size_t unfinished_bytes(const char *bytes, size_t size) {
  for (size_t count = 1; count < CP_UTF8_LONGEST && count <= size; count++) {
    unsigned char byte = (unsigned char)bytes[size - count];
    if (!cp_utf8_continues((char)byte))
      return byte >= 0x80 && cp_utf8_size(byte) > count ? count : 0;
  }
  return 0;
}

static void make_index(CpString *flat, CpTextBuffer *buffer, size_t start, size_t size) {
  size_t unfinished = unfinished_bytes(flat->bytes.pointer, size), end = start + size - unfinished;
  mark_until(buffer, end);
  size_t first = marked_index(buffer, start), count = marked_index(buffer, end) - first;
  TextIndex *index = (TextIndex *)cp_allocate_bytes(sizeof *index); // the buffer keeps the marks
  *index = (TextIndex){buffer->marks, first, count, count + unfinished, start, end - start};
  flat->index.pointer = index;
  flat->header |= CP_STRING_INDEXED;
}

// What is known of a buffer is kept, so that a string that grows is looked at once in all.
static void survey(CpString *text) {
  const char *bytes = cp_string_bytes(text);
  size_t size = (size_t)cp_string_length(text);
  bool is_inline = (text->header & CP_STRING_FORM) == CP_STRING_INLINE;
  if ((is_inline || !text->buffer.pointer) && cp_utf8_is_ascii(bytes, size))
    text->header |= CP_STRING_ASCII;
  if (is_inline || text->header & CP_STRING_ASCII) return;
  CpTextBuffer *buffer = cp_string_buffer(text);
  size_t start = (size_t)(bytes - buffer->bytes), known = buffer->ascii_bytes;
  if (known < start + size)
    buffer->ascii_bytes += cp_utf8_ascii_prefix(buffer->bytes + known, start + size - known);
  if (buffer->ascii_bytes >= start + size)
    text->header |= CP_STRING_ASCII;
  else
    make_index(text, buffer, start, size);
}

// NULL if the string is ASCII or short.
static inline const TextIndex *index_of(CpString *text) {
  if (cp_is_packed(text)) return NULL;
  if (CP_UNLIKELY(!(text->header & (CP_STRING_ASCII | CP_STRING_INDEXED)))) survey(text);
  return text->header & CP_STRING_INDEXED ? text->index.pointer : NULL;
}

static bool is_known_ascii(const CpString *text) {
  return cp_is_long_ascii(text) || cp_is_packed_ascii(text);
}

typedef struct TextPlace {
  int64_t offset, index;
} TextPlace;

// Goes on until it has reached the offset or the index of the goal.
static TextPlace walk_text(CpString *text, TextPlace goal) {
  CpRoom room;
  const char *bytes = cp_string_view(text, &room);
  TextPlace at = {0};
  for (; at.offset < goal.offset && at.index < goal.index; at.index++)
    at.offset += cp_utf8_decode(bytes + at.offset, (size_t)(cp_text_size(text) - at.offset)).size;
  return at;
}

int64_t cp_text_index(int64_t offset, CpString *text) {
  const TextIndex *found = index_of(text);
  if (!found)
    return is_known_ascii(text) ? offset : walk_text(text, (TextPlace){offset, INT64_MAX}).index;
  if ((size_t)offset >= found->marked_size)
    return (int64_t)(found->marked_count + (size_t)offset - found->marked_size);
  return (int64_t)(marked_index(text->buffer.pointer, found->start + (size_t)offset) -
                   found->first);
}

int64_t cp_text_length(CpString *text) { return cp_text_index(cp_text_size(text), text); }

static inline int64_t offset_of(int64_t index, CpString *text) {
  if (index <= 0) return 0;
  int64_t size = (int64_t)cp_string_length(text);
  if (index >= size) return size;
  const TextIndex *found = index_of(text);
  if (!found)
    return is_known_ascii(text) ? index : walk_text(text, (TextPlace){size, index}).offset;
  if (CP_LIKELY((size_t)index <= found->marked_count))
    return (int64_t)(marked_offset(found->marks, found->first + (size_t)index) - found->start);
  return (size_t)index < found->count ? size - (int64_t)found->count + index : size;
}

int64_t cp_text_offset(int64_t index, CpString *text) { return offset_of(index, text); }

CpString *cp_text_slice(CpString *text, int64_t from, int64_t to) {
  return cp_text_cut(offset_of(from, text), offset_of(to, text), text);
}

CP_COLD static _Noreturn void fail_at_index(CpString *text, int64_t index, const char *position) {
  char message[128];
  (void)snprintf(message, sizeof message,
                 "index %" PRId64 " is out of bounds for a string of length %" PRId64, index,
                 cp_text_length(text));
  cp_fail(position, message);
}

static inline int64_t checked_offset(CpString *text, int64_t index, const char *position) {
  if (index == 0) index_of(text); // so that the inline form can find the next
  int64_t offset = offset_of(index, text);
  if (index < 0 || (uint64_t)offset == cp_string_length(text)) fail_at_index(text, index, position);
  return offset;
}

int64_t cp_find_code(CpString *text, int64_t index, const char *position) {
  int64_t offset = checked_offset(text, index, position), byte = cp_byte_at(text, offset);
  return byte < 0x80 ? byte : cp_text_code(offset, text);
}

CpString *cp_find_character(CpString *text, int64_t index, const char *position) {
  int64_t offset = checked_offset(text, index, position), byte = cp_byte_at(text, offset);
  return byte < 0x80 ? cp_pack(1, byte) : cp_text_cut(offset, cp_text_next(offset, text), text);
}

int64_t cp_text_code_at(CpString *text, int64_t index) { return cp_find_code(text, index, NULL); }

CpString *cp_text_character_at(CpString *text, int64_t index) {
  return cp_find_character(text, index, NULL);
}
