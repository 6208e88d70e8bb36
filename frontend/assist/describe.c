// Types come from the occurrence, and definitions and comments from the text.
#include "frontend/assist/describe.h"

#include <string.h>

#include "frontend/assist/effects.h"
#include "frontend/assist/outline.h"

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static const char *line_text(const Source *source, uint32_t line) {
  const char *text = source->text + source->line_starts.items[line - 1];
  return text + strspn(text, " \t");
}

// The first line of a test, `-->` or `--|`, is not about what follows it.
static bool is_comment(const Source *source, uint32_t line) {
  const char *text = line_text(source, line);
  return starts_with(text, "--") && (line > 1 || (text[2] != '>' && text[2] != '|'));
}

static void add_comment(Buffer *output, const Source *source, uint32_t first) {
  for (uint32_t line = first; line <= source->line_starts.count && is_comment(source, line);
       line++) {
    const char *text = line_text(source, line) + 2;
    text += *text == ' ';
    buffer_add_text(output, line == first ? "\n\n" : "\n");
    buffer_add(output, text, strcspn(text, "\n"));
  }
}

// A comment is about the first name of the next line, and not about a parameter further along.
static void add_comment_above(Buffer *output, Span name) {
  static const char *const keywords[] = {"private ",  "type ",   "interface ",
                                         "foreign ",  "pure ",   "effectful ",
                                         "override ", "letrec ", "let "};
  uint32_t line = source_line(name.source, name.start);
  const char *text = line_text(name.source, line);
  for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
    if (starts_with(text, keywords[i])) text += strlen(keywords[i]);
  if (text != name.source->text + name.start) return;
  uint32_t first = line;
  while (first > 1 && is_comment(name.source, first - 1)) first--;
  add_comment(output, name.source, first);
}

static const char *describe_type(Session *session, const Occurrence *occurrence,
                                 Originals originals) {
  Span definition = occurrence->definition;
  Outline outline = session_outline(session, definition.source);
  VECTOR_EACH (Heading, heading, outline) {
    if (heading->name_span.start != definition.start) continue;
    Span span = originals.find(originals.context, heading->span);
    return arena_string(session->arena, span.source->text + span.start, span.end - span.start);
  }
  const Type *variable = occurrence->type;
  if (!variable || variable->kind != TYPE_VARIABLE || variable->constraint->kind == TYPE_TOP)
    return format_text(session->arena, "%s -- a type variable", occurrence->name->text);
  return format_text(session->arena, "%s * %s -- a type variable", occurrence->name->text,
                     session_show_type(session, variable->constraint));
}

static const char *code_for(Session *session, const Occurrence *occurrence, Originals originals) {
  switch (occurrence->kind) {
  case OCCURRENCE_TYPE: return describe_type(session, occurrence, originals);
  case OCCURRENCE_LIBRARY: return format_text(session->arena, "open %s;", occurrence->name->text);
  case OCCURRENCE_TERM:
  case OCCURRENCE_LABEL: break;
  }
  return format_text(session->arena, "%s : %s", occurrence->name->text,
                     session_show_type(session, occurrence->type));
}

Description describe_occurrence(Session *session, const Occurrence *occurrence,
                                Originals originals) {
  const char *code = code_for(session, occurrence, originals);
  Buffer remarks = {.arena = session->arena};
  Span definition = originals.find(originals.context, occurrence->definition);
  if (definition.source && occurrence->kind == OCCURRENCE_LIBRARY)
    add_comment(&remarks, definition.source, 1);
  else if (definition.source)
    add_comment_above(&remarks, definition);
  const char *effects = session_effects_of_occurrence(session, occurrence);
  if (effects) buffer_format(&remarks, "\n\n%s", effects);
  return (Description){code, buffer_text(&remarks)};
}

Span span_of_name(Span span, const Symbol *name) {
  for (uint32_t start = span.start; start + name->length <= span.end; start++)
    if (memcmp(span.source->text + start, name->text, name->length) == 0)
      return (Span){span.source, start, start + name->length};
  return span;
}
