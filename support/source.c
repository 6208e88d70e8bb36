// Positions by binary search in a table of line starts.
#include "support/source.h"

#include <string.h>

const Source *source_new(Arena *arena, const char *path, const char *text, size_t length) {
  Source *source = ARENA_NEW(arena, Source);
  source->path = arena_string(arena, path, strlen(path));
  source->text = arena_string(arena, text, length);
  source->length = (uint32_t)length;
  VECTOR_PUSH(arena, &source->line_starts, 0);
  for (uint32_t i = 0; i < length; i++)
    if (text[i] == '\n') VECTOR_PUSH(arena, &source->line_starts, i + 1);
  return source;
}

uint32_t source_line(const Source *source, uint32_t offset) {
  uint32_t low = 0;
  uint32_t high = source->line_starts.count;
  while (high - low > 1) {
    uint32_t middle = low + (high - low) / 2;
    if (source->line_starts.items[middle] <= offset)
      low = middle;
    else
      high = middle;
  }
  return low + 1;
}

Position source_position(const Source *source, uint32_t offset) {
  Position position = {source_line(source, offset), 1};
  for (uint32_t i = source->line_starts.items[position.line - 1]; i < offset; i++)
    position.column += (source->text[i] & 0xC0) != 0x80;
  return position;
}

Span span_join(Span first, Span last) { return (Span){first.source, first.start, last.end}; }

bool span_holds(Span outer, Span inner) {
  return inner.source == outer.source && outer.start <= inner.start && inner.end <= outer.end;
}
