// Byte-order marks, UTF-16 and line ends.
#include "frontend/format/encode.h"

#include <string.h>
#include <utf8proc.h>

typedef struct Encoding {
  const char *mark;
  size_t unit_size;
  size_t low_byte; // its place in a unit
} Encoding;

static Encoding encoding_of(FileContents file) {
  static const Encoding marked[] = {{"\xEF\xBB\xBF", 1, 0}, {"\xFF\xFE", 2, 0}, {"\xFE\xFF", 2, 1}};
  for (size_t i = 0; i < sizeof marked / sizeof *marked; i++) {
    size_t length = strlen(marked[i].mark);
    if (file.length >= length && memcmp(file.bytes, marked[i].mark, length) == 0) return marked[i];
  }
  return (Encoding){"", 1, 0};
}

static bool has_unit(FileContents file, Encoding encoding, size_t offset, char unit) {
  return offset + encoding.unit_size <= file.length &&
         file.bytes[offset + encoding.low_byte] == unit &&
         (encoding.unit_size == 1 || !file.bytes[offset + 1 - encoding.low_byte]);
}

static const char *line_end_of(FileContents file, Encoding encoding) {
  size_t step = encoding.unit_size;
  for (size_t i = 0; i < file.length && !has_unit(file, encoding, i, '\n'); i += step)
    if (has_unit(file, encoding, i, '\r'))
      return has_unit(file, encoding, i + step, '\n') ? "\r\n" : "\r";
  return "\n";
}

static void add_unit(Buffer *output, Encoding encoding, int32_t unit) {
  char bytes[2];
  bytes[encoding.low_byte] = (char)unit;
  bytes[1 - encoding.low_byte] = (char)(unit >> 8);
  buffer_add(output, bytes, encoding.unit_size);
}

FileContents encode_like(Arena *arena, Text text, FileContents model) {
  Encoding encoding = encoding_of(model);
  const char *line_end = line_end_of(model, encoding);
  Buffer output = {.arena = arena};
  buffer_add_text(&output, encoding.mark);
  for (size_t i = 0; i < text.length;) {
    const uint8_t *next = (const uint8_t *)text.bytes + i;
    int32_t character = *next;
    i += encoding.unit_size == 1 ? 1 : (size_t)utf8proc_iterate(next, -1, &character);
    if (character == '\n') {
      for (const char *each = line_end; *each; each++) add_unit(&output, encoding, *each);
    } else if (character > 0xFFFF) {
      add_unit(&output, encoding, 0xD800 + ((character - 0x10000) >> 10));
      add_unit(&output, encoding, 0xDC00 + (character & 0x3FF));
    } else {
      add_unit(&output, encoding, character);
    }
  }
  return (FileContents){buffer_text(&output), output.length, 0};
}
