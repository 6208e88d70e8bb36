// The text of the C: functions, lines, #line and string literals. Nothing of the source reaches the
// C except through here and names.c, so nothing can break out of a name or a literal.
#include <string.h>

#include "backend/emit/emitter.h"
#include "backend/emit/tables.h"

enum { DEEPEST_INDENT = 24, FUNCTION_WEIGHT = 4 };

void write_line(Emitter *emitter, const char *format, ...) {
  Output *out = &emitter->out;
  if (emitter->options->exact_lines && out->source && out->line != out->wanted_line) {
    buffer_format(&out->text, "#line %u\n", out->wanted_line);
    out->line = out->wanted_line;
  }
  for (int i = 0; i < out->depth && i < DEEPEST_INDENT; i++) buffer_add(&out->text, "  ", 2);
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(&out->text, format, arguments);
  va_end(arguments);
  buffer_add_char(&out->text, '\n');
  out->line++;
  out->function->weight++;
}

void write_place(Emitter *emitter, Span span) {
  Output *out = &emitter->out;
  if (!span.source || (emitter->options->is_for_building && !emitter->options->exact_lines)) return;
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

void start_function(Emitter *emitter, Definition *function, const Statement *closure) {
  Output *out = &emitter->out;
  *out = (Output){.function = function, .closure = closure, .text = {.arena = emitter->arena}};
  function->weight = FUNCTION_WEIGHT;
  if (closure) write_place(emitter, closure->span);
  function->preface = buffer_text(&out->text);
  out->text = (Buffer){.arena = emitter->arena};
}

void open_function(Emitter *emitter, const char *result, const char *parameters,
                   const char *types) {
  Definition *function = emitter->out.function;
  if (emitter->out.closure && emitter->out.closure->is_kept)
    result = format_text(emitter->arena, "CP_KEPT %s", result);
  function->declaration = format_text(emitter->arena, "%s%s(%s)", result, function->mention, types);
  write_line(emitter, "%s%s(%s) {", result, function->mention, parameters);
  function->result = result;
  function->parameters = parameters;
  emitter->out.depth++;
}

void close_function(Emitter *emitter) {
  Output *out = &emitter->out;
  out->depth--;
  write_line(emitter, "}");
  const char *text = buffer_text(&out->text);
  out->function->text =
      emitter->is_naive
          ? with_frame_cleared(emitter->arena, text, emitter->placement.streams.are_present)
          : text;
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

// In a file of its own, so that moving code up or down leaves the other files as they were.
static const char *position_elsewhere(Emitter *emitter, const char *literal) {
  void **place = map_place(emitter->arena, &emitter->positions, literal, strlen(literal));
  if (*place) return *place;
  Definition *position =
      definition_new(&emitter->table, DEFINITION_POSITION, "at", next_identity(emitter));
  define_data(emitter, position, format_text(emitter->arena, "const char %s[]", position->mention),
              literal);
  return *place = (void *)position->mention;
}

const char *c_position(Emitter *emitter, Span span) {
  if (!span.source) return "NULL";
  const char *slot = holding_slot(emitter, NULL, span);
  if (slot) return format_text(emitter->arena, "%s.pointer", slot);
  Position position = position_of(emitter, span);
  const char *text =
      format_text(emitter->arena, "%s:%u:%u", span.source->path, position.line, position.column);
  const char *literal = c_string(emitter, text, strlen(text));
  return emitter->is_cut ? position_elsewhere(emitter, literal) : literal;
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

void define_data(Emitter *emitter, Definition *data, const char *declarator, const char *value) {
  data->declaration = declarator;
  data->text =
      format_text(emitter->arena, "%s%s%s;\n", declarator, value ? " = " : "", value ? value : "");
}
