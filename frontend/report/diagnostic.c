// Diagnostics as text for people and as JSON for tools. An excerpt is laid out in terminal cells,
// so that the underline stays in place under tabs, wide characters and combining marks.
#include "frontend/report/diagnostic.h"

#include <string.h>
#include <utf8proc.h>

enum {
  TAB_WIDTH = 4,
  BYTES_BEFORE = 100, // of a long line, this much is shown before the place
  BYTES_SHOWN = 200,  // and this much in all
  REPLACEMENT = 0xFFFD,
};

typedef struct Palette {
  const char *error, *warning, *note, *help, *strong, *margin, *plain;
} Palette;

static const Palette coloured = {"\033[1;31m", "\033[1;33m", "\033[1;36m", "\033[1;32m",
                                 "\033[1m",    "\033[34m",   "\033[0m"};
static const Palette uncoloured = {"", "", "", "", "", "", ""};

// Moves past one character. A byte that is not UTF-8 counts as U+FFFD.
static int32_t next_character(const char **text, const char *end) {
  int32_t character = 0;
  utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)*text, end - *text, &character);
  *text += length > 0 ? length : 1;
  return length > 0 ? character : REPLACEMENT;
}

static void add_character(Buffer *output, int32_t character) {
  uint8_t bytes[4];
  buffer_add(output, (const char *)bytes, (size_t)utf8proc_encode_char(character, bytes));
}

// Control characters would act on the terminal, and those of direction would reorder the line.
static bool is_unsafe(int32_t character) {
  return utf8proc_category(character) == UTF8PROC_CATEGORY_CC ||
         (character >= 0x2028 && character <= 0x202E) ||
         (character >= 0x2066 && character <= 0x2069);
}

// Adds text that starts at `column`, and gives the column after it.
static uint32_t add_cells(Buffer *output, const char *text, const char *end, uint32_t column) {
  while (text < end) {
    int32_t character = next_character(&text, end);
    if (character == '\t') {
      do buffer_add_char(output, ' ');
      while (++column % TAB_WIDTH != 0);
      continue;
    }
    if (is_unsafe(character)) character = REPLACEMENT;
    add_character(output, character);
    column += (uint32_t)utf8proc_charwidth(character);
  }
  return column;
}

static const char *character_start(const char *text) {
  while ((*text & 0xC0) == 0x80) text--;
  return text;
}

static void add_excerpt(Buffer *output, Span span, int margin, const char *colour,
                        const Palette *palette) {
  const Source *source = span.source;
  uint32_t line = source_line(source, span.start);
  const char *first = source->text + source->line_starts.items[line - 1];
  const char *start = source->text + span.start;
  const char *last = memchr(start, '\n', source->length - span.start);
  if (!last) last = source->text + source->length;
  const char *before = start - first > BYTES_BEFORE ? "... " : "";
  if (*before) first = character_start(start - BYTES_BEFORE / 2);
  const char *after = last - first > BYTES_SHOWN ? " ..." : "";
  if (*after) last = character_start(first + BYTES_SHOWN);
  const char *end = source->text + span.end < last ? source->text + span.end : last;

  buffer_format(output, "%s%*u |%s %s", palette->margin, margin, line, palette->plain, before);
  uint32_t from = add_cells(output, first, start, (uint32_t)strlen(before));
  uint32_t to = add_cells(output, start, end, from);
  add_cells(output, end, last, to);
  buffer_format(output, "%s\n%s%*s |%s %*s%s^", after, palette->margin, margin, "", palette->plain,
                (int)from, "", colour);
  for (uint32_t column = from + 1; column < to; column++) buffer_add_char(output, '^');
  buffer_format(output, "%s\n", palette->plain);
}

static void add_heading(Buffer *output, Span span, const char *kind, const char *colour,
                        const Palette *palette) {
  if (span.source) {
    const char *path = span.source->path;
    Position position = source_position(span.source, span.start);
    buffer_add_text(output, palette->strong);
    add_cells(output, path, path + strlen(path), 0);
    buffer_format(output, ":%u:%u:%s ", position.line, position.column, palette->plain);
  }
  buffer_format(output, "%s%s:%s ", colour, kind, palette->plain);
}

static void add_lines(Buffer *output, const char *text, int indent) {
  for (;;) {
    const char *end = text + strcspn(text, "\n");
    add_cells(output, text, end, 0);
    if (!*end) return;
    buffer_format(output, "\n%*s", indent, "");
    text = end + 1;
  }
}

static int margin_for(Span span, int margin) {
  int width = 2;
  for (uint32_t line = span.source ? source_line(span.source, span.start) : 0; line >= 10;
       line /= 10)
    width++;
  return width > margin ? width : margin;
}

static const char *severity_name(Severity severity) {
  return severity == SEVERITY_ERROR ? "error" : "warning";
}

static const char *note_name(NoteKind kind) { return kind == NOTE_HELP ? "help" : "note"; }

void diagnostic_render(Buffer *output, const Diagnostic *diagnostic, bool colour) {
  const Palette *palette = colour ? &coloured : &uncoloured;
  int margin = margin_for(diagnostic->span, 0);
  VECTOR_EACH (const Note, note, diagnostic->notes) margin = margin_for(note->span, margin);

  const char *tint = diagnostic->severity == SEVERITY_ERROR ? palette->error : palette->warning;
  add_heading(output, diagnostic->span, severity_name(diagnostic->severity), tint, palette);
  buffer_add_text(output, palette->strong);
  add_lines(output, diagnostic->message, 0);
  buffer_format(output, "%s\n", palette->plain);
  if (diagnostic->span.source) add_excerpt(output, diagnostic->span, margin, tint, palette);

  VECTOR_EACH (const Note, note, diagnostic->notes) {
    tint = note->kind == NOTE_HELP ? palette->help : palette->note;
    if (!note->span.source)
      buffer_format(output, "%s%*s =%s ", palette->margin, margin, "", palette->plain);
    add_heading(output, note->span, note_name(note->kind), tint, palette);
    add_lines(output, note->text, margin + (int)strlen(" = note: "));
    buffer_add_char(output, '\n');
    if (note->span.source) add_excerpt(output, note->span, margin, tint, palette);
  }
}

static void add_json_string(Buffer *output, const char *text) {
  buffer_add_char(output, '"');
  for (const char *end = text + strlen(text); text < end;) {
    int32_t character = next_character(&text, end);
    if (character == '"' || character == '\\')
      buffer_format(output, "\\%c", character);
    else if (character == '\n')
      buffer_add_text(output, "\\n");
    else if (is_unsafe(character))
      buffer_format(output, "\\u%04x", (unsigned)character);
    else
      add_character(output, character);
  }
  buffer_add_char(output, '"');
}

// Leaves the object open for more members.
static void add_json_message(Buffer *output, const char *severity, const char *message, Span span) {
  buffer_format(output, "{\"severity\":\"%s\",\"message\":", severity);
  add_json_string(output, message);
  if (!span.source) return;
  Position start = source_position(span.source, span.start);
  Position end = source_position(span.source, span.end);
  buffer_add_text(output, ",\"file\":");
  add_json_string(output, span.source->path);
  buffer_format(output, ",\"line\":%u,\"column\":%u,\"end_line\":%u,\"end_column\":%u", start.line,
                start.column, end.line, end.column);
}

void diagnostic_render_json(Buffer *output, const Diagnostic *diagnostic) {
  add_json_message(output, severity_name(diagnostic->severity), diagnostic->message,
                   diagnostic->span);
  buffer_add_text(output, ",\"notes\":[");
  VECTOR_EACH (const Note, note, diagnostic->notes) {
    if (note != diagnostic->notes.items) buffer_add_char(output, ',');
    add_json_message(output, note_name(note->kind), note->text, note->span);
    buffer_add_char(output, '}');
  }
  buffer_add_text(output, "]}\n");
}
