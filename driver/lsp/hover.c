// Hover: the type of a name, or the definition of a type, the comment above where it is defined,
// and its effects.
#include <string.h>

#include "driver/lsp/navigation.h"
#include "driver/lsp/places.h"
#include "driver/lsp/transport.h"
#include "driver/system/text.h"
#include "frontend/assist/effects.h"
#include "frontend/assist/outline.h"

static const char *line_text(const Source *source, uint32_t line) {
  const char *text = source->text + source->line_starts.items[line - 1];
  return text + strspn(text, " \t");
}

// The first line of a test, `-->` or `--|`, is not about what follows it.
static bool is_comment(const Source *source, uint32_t line) {
  const char *text = line_text(source, line);
  return text_starts_with(text, "--") && (line > 1 || (text[2] != '>' && text[2] != '|'));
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
    if (text_starts_with(text, keywords[i])) text += strlen(keywords[i]);
  if (text != name.source->text + name.start) return;
  uint32_t first = line;
  while (first > 1 && is_comment(name.source, first - 1)) first--;
  add_comment(output, name.source, first);
}

static const char *describe_type(const Analysis *analysis, const Occurrence *occurrence) {
  Span definition = occurrence->definition;
  Outline outline = session_outline(analysis->session, definition.source);
  VECTOR_EACH (Heading, heading, outline) {
    if (heading->name_span.start != definition.start) continue;
    Span span = locate(analysis, heading->span).span;
    return arena_string(analysis->arena, span.source->text + span.start, span.end - span.start);
  }
  const Type *variable = occurrence->type;
  if (!variable || variable->kind != TYPE_VARIABLE || variable->constraint->kind == TYPE_TOP)
    return format_text(analysis->arena, "%s -- a type variable", occurrence->name->text);
  return format_text(analysis->arena, "%s * %s -- a type variable", occurrence->name->text,
                     session_show_type(analysis->session, variable->constraint));
}

static const char *describe(const Analysis *analysis, const Occurrence *occurrence) {
  switch (occurrence->kind) {
  case OCCURRENCE_TYPE: return describe_type(analysis, occurrence);
  case OCCURRENCE_LIBRARY: return format_text(analysis->arena, "open %s;", occurrence->name->text);
  case OCCURRENCE_TERM:
  case OCCURRENCE_LABEL: break;
  }
  return format_text(analysis->arena, "%s : %s", occurrence->name->text,
                     session_show_type(analysis->session, occurrence->type));
}

json_t *answer_hover(const Query *query) {
  const Analysis *analysis = analyse_for(query, NULL);
  Target target = target_at(analysis, query->offset);
  if (!target.occurrence) return NULL;
  bool is_markdown = query->server->client.markdown;
  Buffer text = {.arena = query->arena};
  buffer_format(&text, is_markdown ? "```cp\n%s\n```" : "%s",
                describe(analysis, target.occurrence));
  Span definition = locate(analysis, target.occurrence->definition).span;
  if (definition.source && target.occurrence->kind == OCCURRENCE_LIBRARY)
    add_comment(&text, definition.source, 1);
  else if (definition.source)
    add_comment_above(&text, definition);
  const char *effects = session_effects_of_occurrence(analysis->session, target.occurrence);
  if (effects) buffer_format(&text, "\n\n%s", effects);
  return json_pack("{s{ss so} so}", "contents", "kind", is_markdown ? "markdown" : "plaintext",
                   "value", json_text(buffer_text(&text)), "range", range_of_span(target.span));
}
