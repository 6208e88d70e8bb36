// Percent-encoding, and UTF-8 offsets against UTF-16 columns.
#include "driver/lsp/places.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "driver/system/files.h"
#include "driver/system/text.h"

const char *path_of_uri(Arena *arena, const char *uri) {
  const char *text = strncasecmp(uri, "file:", 5) == 0 ? uri + 5 : NULL;
  if (text && text_starts_with(text, "//")) text = strchr(text + 2, '/');
  if (!text) return arena_string(arena, uri, strlen(uri));
  Buffer path = {.arena = arena};
  for (; *text; text++) {
    if (*text == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
      buffer_add_char(&path, (char)strtol((char[]){text[1], text[2], '\0'}, NULL, 16));
      text += 2;
    } else {
      buffer_add_char(&path, *text);
    }
  }
  return buffer_text(&path);
}

const char *uri_of_path(Arena *arena, const char *path) {
  Buffer uri = {.arena = arena};
  buffer_add_text(&uri, "file://");
  for (const unsigned char *each = (const unsigned char *)path; *each; each++)
    buffer_format(&uri, isalnum(*each) || strchr("/-._~", *each) ? "%c" : "%%%02X", *each);
  return buffer_text(&uri);
}

const char *identity_of_path(Arena *arena, const char *path) {
  char real[PATH_MAX];
  if (realpath(path, real)) return arena_string(arena, real, strlen(real));
  const char *name = path_name(path);
  bool has_folder = realpath(name == path ? "." : arena_string(arena, path, name - path), real);
  return has_folder ? format_text(arena, "%s/%s", real, name) : path;
}

// A character counts at its first byte, and as two units if it has four.
static int units_at(char byte) {
  if ((byte & 0xC0) == 0x80) return 0;
  return (byte & 0xF8) == 0xF0 ? 2 : 1;
}

bool offset_of_position(const Source *source, const json_t *position, uint32_t *offset) {
  json_int_t line = 0, units = 0;
  if (json_unpack((json_t *)position, "{sI sI}", "line", &line, "character", &units) != 0 ||
      line < 0 || units < 0)
    return false;
  *offset = line < source->line_starts.count ? source->line_starts.items[line] : source->length;
  for (; *offset < source->length && source->text[*offset] != '\n'; ++*offset) {
    units -= units_at(source->text[*offset]);
    if (units < 0) break;
  }
  return true;
}

static json_t *position_of_offset(const Source *source, uint32_t offset) {
  uint32_t line = source_line(source, offset) - 1;
  int units = 0;
  for (uint32_t i = source->line_starts.items[line]; i < offset; i++)
    units += units_at(source->text[i]);
  return json_pack("{si si}", "line", (int)line, "character", units);
}

json_t *range_of_span(Span span) {
  return json_pack("{so so}", "start", position_of_offset(span.source, span.start), "end",
                   position_of_offset(span.source, span.end));
}
