// Going to a definition and finding the uses, from the occurrences that the front end records.
#include "driver/lsp/navigation.h"

#include <ctype.h>

#include "driver/system/text.h"
#include "frontend/assist/describe.h"
#include "frontend/assist/outline.h"

static Location locate_name(const Analysis *analysis, Span span, const Symbol *name) {
  Location location = locate(analysis, span);
  if (location.uri) location.span = span_of_name(location.span, name);
  return location;
}

// Syntax that is elaborated twice occurs twice, and the later occurrence knows more.
Target target_at(const Analysis *analysis, uint32_t offset) {
  Target best = {0};
  const Source *elsewhere = NULL;
  VECTOR_EACH_REVERSED (const Occurrence, each, analysis->session->occurrences) {
    if (each->span.source == elsewhere) continue;
    Span span = locate_name(analysis, each->span, each->name).span;
    if (span.source != analysis->document->source) {
      elsewhere = each->span.source;
    } else if (span.start <= offset && offset <= span.end && span.start < span.end &&
               (!best.occurrence || span.start > best.span.start)) {
      best = (Target){each, span};
    }
  }
  return best;
}

static bool is_name_byte(char byte) {
  return isalnum((unsigned char)byte) || byte == '_' || byte == '\'' || (byte & 0x80);
}

// A name whose definition has an error has no occurrences, but is still in the outline.
static Location heading_for_word(const Analysis *analysis, uint32_t offset) {
  const Document *document = analysis->document;
  const char *start = document->source->text + offset, *end = start;
  while (start > document->source->text && is_name_byte(start[-1])) start--;
  while (is_name_byte(*end)) end++;
  if (start > document->source->text && start[-1] == '.') return (Location){0};
  const char *word = arena_string(analysis->arena, start, end - start);
  Outline outline = session_outline(analysis->session, document->source);
  VECTOR_EACH (Heading, heading, outline)
    if (heading->kind != HEADING_LIBRARY && text_equals(heading->name, word))
      return (Location){document->uri, heading->name_span};
  return (Location){0};
}

json_t *answer_definition(const Query *query) {
  const Analysis *analysis = analyse_for(query, NULL);
  const Occurrence *use = target_at(analysis, query->offset).occurrence;
  Location location = use ? locate_name(analysis, use->definition, use->name)
                          : heading_for_word(analysis, query->offset);
  return location.uri ? location_json(location) : NULL;
}

static bool start_together(Span first, Span second) {
  return first.source == second.source && first.start == second.start;
}

// Records are structural, so every field with a label is the same field.
static bool mean_the_same(const Occurrence *first, const Occurrence *second) {
  if (first->name != second->name || first->kind != second->kind) return false;
  return first->kind == OCCURRENCE_LABEL || start_together(first->definition, second->definition);
}

json_t *answer_references(const Query *query) {
  const Analysis *analysis = analyse_for(query, NULL);
  const Occurrence *wanted = target_at(analysis, query->offset).occurrence;
  if (!wanted) return NULL;
  bool skips_definitions = json_is_false(
      json_object_get(json_object_get(query->parameters, "context"), "includeDeclaration"));
  json_t *locations = json_array();
  Map seen = {0};
  VECTOR_EACH (const Occurrence, each, analysis->session->occurrences) {
    if (!mean_the_same(each, wanted) ||
        (skips_definitions && start_together(each->span, each->definition)))
      continue;
    Location location = locate_name(analysis, each->span, each->name);
    if (!location.uri) continue;
    const char *place = location.span.source->text + location.span.start;
    void **is_seen = map_place(query->arena, &seen, MAP_KEY(place));
    if (!*is_seen) json_array_append_new(locations, location_json(location));
    *is_seen = &seen;
  }
  return locations;
}
