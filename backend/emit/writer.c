// The text of the C: lines, #line, names and string literals. Nothing of the source reaches the C
// except through here, so nothing can break out of a name or a literal.
#include <string.h>

#include "backend/emit/emitter.h"

enum { DEEPEST_INDENT = 24, LONGEST_NAME = 48 };

void write_line(Emitter *emitter, const char *format, ...) {
  Output *out = &emitter->out;
  if (emitter->options->exact_lines && out->source && out->line != out->wanted_line) {
    buffer_format(&out->text, "#line %u\n", out->wanted_line);
    out->line = out->wanted_line;
  }
  for (int i = 0; i < out->depth && i < DEEPEST_INDENT; i++) buffer_add_text(&out->text, "  ");
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(&out->text, format, arguments);
  va_end(arguments);
  buffer_add_char(&out->text, '\n');
  out->line++;
}

void write_place(Emitter *emitter, Span span) {
  Output *out = &emitter->out;
  if (!span.source) return;
  uint32_t line = source_line(span.source, span.start);
  if (span.source == out->source && line == out->wanted_line) return;
  buffer_format(&out->text, "#line %u", line);
  if (span.source != out->source)
    buffer_format(&out->text, " %s",
                  c_string(emitter, span.source->path, strlen(span.source->path)));
  buffer_add_char(&out->text, '\n');
  out->source = span.source;
  out->line = out->wanted_line = line;
}

const char *c_string(Emitter *emitter, const char *bytes, size_t length) {
  Buffer text = {.arena = emitter->arena};
  buffer_add_char(&text, '"');
  for (size_t i = 0; i < length; i++) {
    unsigned char byte = (unsigned char)bytes[i];
    // An escaped question mark cannot start a trigraph.
    if (byte == '"' || byte == '\\' || byte == '?') buffer_add_char(&text, '\\');
    if (byte == '\n')
      buffer_add_text(&text, "\\n");
    else if (byte < ' ' || byte > '~')
      buffer_format(&text, "\\%03o", byte);
    else
      buffer_add_char(&text, (char)byte);
  }
  buffer_add_char(&text, '"');
  return buffer_text(&text);
}

static uint32_t code_points(const Source *source, uint32_t start, uint32_t end) {
  uint32_t count = 0;
  for (uint32_t i = start; i < end; i++) count += (source->text[i] & 0xC0) != 0x80;
  return count;
}

static Position position_of(Emitter *emitter, Span span) {
  Span last = emitter->last_place;
  Position position = {source_line(span.source, span.start), emitter->last_column};
  if (last.source == span.source && source_line(last.source, last.start) == position.line)
    position.column += code_points(span.source, last.start, span.start) -
                       code_points(span.source, span.start, last.start);
  else
    position = source_position(span.source, span.start);
  emitter->last_place = span;
  emitter->last_column = position.column;
  return position;
}

const char *c_position(Emitter *emitter, Span span) {
  if (!span.source) return "NULL";
  Position position = position_of(emitter, span);
  const char *text =
      format_text(emitter->arena, "%s:%u:%u", span.source->path, position.line, position.column);
  return c_string(emitter, text, strlen(text));
}

const char *c_type(Sort sort) {
  switch (sort) {
  case SORT_INTEGER: return "int64_t ";
  case SORT_REAL: return "double ";
  case SORT_STRING: return "CpString *";
  case SORT_ARRAY: return "CpArray *";
  case SORT_OBJECT: return "CpSlot *";
  case SORT_NONE:
  case SORT_WORD: break;
  }
  return "CpWord ";
}

const char *c_declaration(Emitter *emitter, Sort sort, const char *name) {
  return format_text(emitter->arena, "%s%s", c_type(sort), name);
}

static bool is_letter(char character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

// The ASCII of the name, and then a number, which no keyword and no name of the runtime ends in.
static const char *identifier(Emitter *emitter, const char *name, const char *role, uint32_t id) {
  Buffer text = {.arena = emitter->arena};
  for (; name && *name && text.length < LONGEST_NAME; name++)
    if (is_letter(*name) || (text.length && (*name == '_' || (*name >= '0' && *name <= '9'))))
      buffer_add_char(&text, *name);
  if (text.length == 0 && !*role) role = "t";
  buffer_format(&text, "%s%s_%u", text.length && *role ? "_" : "", role, id);
  return buffer_text(&text);
}

const char *variable_name(Emitter *emitter, const Value *variable) {
  Spelling *spelling = &emitter->spellings[variable->id];
  if (!spelling->name)
    spelling->name =
        identifier(emitter, variable->name,
                   value_made_by(variable, STATEMENT_FUNCTION) ? "closure" : "", variable->id);
  return spelling->name;
}

const char *code_name(Emitter *emitter, const Statement *closure) {
  const Value *variable = statement_result(closure);
  const char *role = variable->name ? "" : "lambda";
  const Statement *named = closure;
  while (!statement_result(named)->name && named->owner) named = named->owner;
  return identifier(emitter, statement_result(named)->name,
                    closure->kind == STATEMENT_THUNK ? "thunk" : role, variable->id);
}
