// Document symbols: the outline of the repaired text, as a tree or as a flat list.
#include "driver/lsp/analysis.h"
#include "driver/lsp/places.h"
#include "frontend/assist/outline.h"

typedef struct Listing {
  const Document *document;
  const uint32_t *origins;
  const Abilities *client;
} Listing;

// The protocol's SymbolKind.
static int symbol_kind(HeadingKind kind) {
  switch (kind) {
  case HEADING_LIBRARY: return 2;
  case HEADING_TRAIT: return 5;
  case HEADING_METHOD: return 6;
  case HEADING_FIELD: return 8;
  case HEADING_CONSTRUCTOR: return 9;
  case HEADING_INTERFACE: return 11;
  case HEADING_FUNCTION: return 12;
  case HEADING_VALUE: return 13;
  case HEADING_TYPE: break;
  }
  return 23;
}

// A symbol must have a kind. Class and Variable are the nearest to ours that most clients know.
static int known_symbol_kind(Kinds known, HeadingKind heading) {
  bool is_type = heading == HEADING_TYPE || heading == HEADING_INTERFACE;
  int kind = symbol_kind(heading);
  if (!knows_kind(known, kind)) kind = symbol_kind(is_type ? HEADING_TRAIT : HEADING_VALUE);
  return knows_kind(known, kind) ? kind : __builtin_ctzll(known);
}

static Span original(const Listing *listing, Span span) {
  return (Span){listing->document->source, listing->origins[span.start],
                listing->origins[span.end]};
}

static void add_symbols(const Listing *listing, json_t *list, Outline outline, const char *parent) {
  VECTOR_EACH (Heading, heading, outline) {
    Span name = original(listing, heading->name_span), whole = original(listing, heading->span);
    if (name.start == name.end || heading->kind == HEADING_LIBRARY) continue;
    json_t *symbol = json_pack("{ss si}", "name", heading->name, "kind",
                               known_symbol_kind(listing->client->symbol_kinds, heading->kind));
    json_t *members = listing->client->nested_symbols ? json_array() : list;
    json_object_update_new(
        symbol, listing->client->nested_symbols
                    ? json_pack("{so so so}", "range", range_of_span(whole), "selectionRange",
                                range_of_span(name), "children", members)
                    : json_pack("{so ss*}", "location",
                                location_json((Location){listing->document->uri, whole}),
                                "containerName", parent));
    json_array_append_new(list, symbol);
    add_symbols(listing, members, heading->members, heading->name);
  }
}

json_t *answer_symbols(const Query *query) {
  const Source *source = query->document->source;
  Repaired repaired =
      repair_syntax(query->arena, dialect_of_document(query->server, query->document), source->text,
                    source->length);
  Outline outline =
      session_outline(session_new(query->arena, &query->server->options),
                      source_new(query->arena, source->path, repaired.text, repaired.length));
  json_t *list = json_array();
  add_symbols(&(Listing){query->document, repaired.origins, &query->server->client}, list, outline,
              NULL);
  return list;
}
