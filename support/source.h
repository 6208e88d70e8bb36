// Source files and places in them. A span is two byte offsets; lines and columns are worked out
// only when somebody asks.
#ifndef CPC_SUPPORT_SOURCE_H
#define CPC_SUPPORT_SOURCE_H

#include <stdbool.h>

#include "support/vector.h"

typedef struct Source {
  const char *path;
  const char *text; // UTF-8 with "\n" line ends, and a NUL after it
  uint32_t length;
  VECTOR(uint32_t) line_starts;
} Source;

// The bytes from `start` up to `end`. A zeroed span is nowhere.
typedef struct Span {
  const Source *source;
  uint32_t start, end;
} Span;

// Both count from 1, and a column is a code point.
typedef struct Position {
  uint32_t line, column;
} Position;

// Copies the path and the text.
const Source *source_new(Arena *arena, const char *path, const char *text, size_t length);

uint32_t source_line(const Source *source, uint32_t offset);
Position source_position(const Source *source, uint32_t offset);

// From the start of one span to the end of a later one in the same file.
Span span_join(Span first, Span last);

bool span_holds(Span outer, Span inner);

#endif
