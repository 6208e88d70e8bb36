// Text that grows at its end. Start with `(Buffer){.arena = arena}`.
#ifndef CPC_SUPPORT_BUFFER_H
#define CPC_SUPPORT_BUFFER_H

#include <stdarg.h>

#include "support/arena.h"

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct Buffer {
  Arena *arena;
  char *bytes;
  size_t length, capacity;
} Buffer;

void buffer_add(Buffer *buffer, const char *bytes, size_t length);
void buffer_add_text(Buffer *buffer, const char *text);
void buffer_add_char(Buffer *buffer, char character);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments);

// The text so far, with a NUL after it. Never NULL.
const char *buffer_text(const Buffer *buffer);

// A formatted string of its own.
const char *format_text(Arena *arena, const char *format, ...) PRINTF_LIKE(2);

#endif
