// Completion. The client filters the list as the user types on, so it gets all that fits the place.
#include "driver/lsp/analysis.h"
#include "driver/lsp/transport.h"

// The protocol's CompletionItemKind.
static int item_kind(CompletionKind kind) {
  switch (kind) {
  case COMPLETION_METHOD: return 2;
  case COMPLETION_FUNCTION: return 3;
  case COMPLETION_CONSTRUCTOR: return 4;
  case COMPLETION_FIELD: return 5;
  case COMPLETION_VALUE: return 6;
  case COMPLETION_TYPE: return 8;
  case COMPLETION_LIBRARY: return 9;
  case COMPLETION_KEYWORD: break;
  }
  return 14;
}

json_t *answer_completion(const Query *query) {
  const Source *source = query->document->source;
  Cursor cursor = cursor_mark(query->arena, dialect_of_document(query->server, query->document),
                              source->text, source->length, query->offset);
  json_t *items = json_array();
  if (!cursor.is_in_code) return items;
  Completions completions = session_completions(analyse_for(query, &cursor)->session, cursor);
  VECTOR_EACH (Completion, each, completions) {
    const char *rank = format_text(query->arena, "%06zu", json_array_size(items));
    int kind = item_kind(each->kind);
    bool is_known = knows_kind(query->server->client.completion_kinds, kind);
    json_array_append_new(items,
                          json_pack("{so so* so* ss}", "label", json_text(each->name), "kind",
                                    is_known ? json_integer(kind) : NULL, "detail",
                                    each->type ? json_text(each->type) : NULL, "sortText", rank));
  }
  return items;
}
