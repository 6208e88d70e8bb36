// Growth by doubling, with a NUL kept after the text.
#include "support/buffer.h"

#include <stdio.h>
#include <string.h>

static void grow(Buffer *buffer, size_t extra) {
  buffer->capacity = buffer->length * 2 + extra + 16;
  char *larger = arena_allocate(buffer->arena, buffer->capacity);
  if (buffer->length) memcpy(larger, buffer->bytes, buffer->length);
  buffer->bytes = larger;
}

static void reserve(Buffer *buffer, size_t extra) {
  if (buffer->length + extra >= buffer->capacity) grow(buffer, extra);
}

void buffer_add(Buffer *buffer, const char *bytes, size_t length) {
  reserve(buffer, length);
  if (length) memcpy(buffer->bytes + buffer->length, bytes, length);
  buffer->length += length;
  buffer->bytes[buffer->length] = '\0';
}

void buffer_add_text(Buffer *buffer, const char *text) { buffer_add(buffer, text, strlen(text)); }

void buffer_add_char(Buffer *buffer, char character) {
  reserve(buffer, 1);
  buffer->bytes[buffer->length++] = character;
  buffer->bytes[buffer->length] = '\0';
}

static void add_unsigned(Buffer *buffer, unsigned number) {
  char digits[3 * sizeof number];
  size_t start = sizeof digits;
  do digits[--start] = (char)('0' + number % 10);
  while (number /= 10);
  buffer_add(buffer, digits + start, sizeof digits - start);
}

static void add_by_printf(Buffer *buffer, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  reserve(buffer, 0);
  size_t room = buffer->capacity - buffer->length;
  size_t length = (size_t)vsnprintf(buffer->bytes + buffer->length, room, format, arguments);
  if (length >= room) {
    reserve(buffer, length);
    (void)vsnprintf(buffer->bytes + buffer->length, length + 1, format, again);
  }
  buffer->length += length;
  va_end(again);
}

// Nearly all of the generated C is written with %s and %u, over which printf takes much longer. It
// gets the rest of the format from the first other conversion on.
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments) {
  for (;; format += 2) {
    const char *start = format;
    while (*format && *format != '%') format++;
    buffer_add(buffer, start, format - start);
    if (!*format || (format[1] != 's' && format[1] != 'u')) break;
    if (format[1] == 'u') {
      add_unsigned(buffer, va_arg(arguments, unsigned));
      continue;
    }
    const char *text = va_arg(arguments, const char *);
    buffer_add_text(buffer, text ? text : "(null)");
  }
  if (*format) add_by_printf(buffer, format, arguments);
}

void buffer_format(Buffer *buffer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(buffer, format, arguments);
  va_end(arguments);
}

const char *buffer_text(const Buffer *buffer) { return buffer->bytes ? buffer->bytes : ""; }

const char *format_text(Arena *arena, const char *format, ...) {
  // Most texts are short, and then take no more of the arena than they need.
  char room[256];
  Buffer buffer = {.arena = arena, .bytes = room, .capacity = sizeof room};
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(&buffer, format, arguments);
  va_end(arguments);
  return buffer.bytes == room ? arena_string(arena, room, buffer.length) : buffer.bytes;
}
