// Growth by doubling, with a NUL kept after the text.
#include "support/buffer.h"

#include <stdio.h>
#include <string.h>

static void reserve(Buffer *buffer, size_t extra) {
  if (buffer->length + extra < buffer->capacity) return;
  buffer->capacity = buffer->length * 2 + extra + 16;
  char *larger = arena_allocate(buffer->arena, buffer->capacity);
  if (buffer->length) memcpy(larger, buffer->bytes, buffer->length);
  buffer->bytes = larger;
}

void buffer_add(Buffer *buffer, const char *bytes, size_t length) {
  reserve(buffer, length);
  if (length) memcpy(buffer->bytes + buffer->length, bytes, length);
  buffer->length += length;
  buffer->bytes[buffer->length] = '\0';
}

void buffer_add_text(Buffer *buffer, const char *text) { buffer_add(buffer, text, strlen(text)); }

void buffer_add_char(Buffer *buffer, char character) { buffer_add(buffer, &character, 1); }

void buffer_format_list(Buffer *buffer, const char *format, va_list arguments) {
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

void buffer_format(Buffer *buffer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(buffer, format, arguments);
  va_end(arguments);
}

const char *buffer_text(const Buffer *buffer) { return buffer->bytes ? buffer->bytes : ""; }

const char *format_text(Arena *arena, const char *format, ...) {
  // Most texts are short, and are then formatted only once.
  char room[256];
  Buffer buffer = {.arena = arena, .bytes = room, .capacity = sizeof room};
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(&buffer, format, arguments);
  va_end(arguments);
  return buffer.bytes == room ? arena_string(arena, room, buffer.length) : buffer.bytes;
}
