// The open documents, kept in step with the editor. Their text has "\n" line ends, as the front end
// reads it; that moves no position, since the protocol counts the same three kinds of line end.
#include <string.h>

#include "driver/lsp/host.h"
#include "driver/lsp/places.h"
#include "driver/lsp/server.h"
#include "driver/system/text.h"

static json_t *member(const json_t *parameters, const char *name) {
  return json_object_get(json_object_get(parameters, "textDocument"), name);
}

Document *find_document(const Server *server, const json_t *parameters) {
  const char *uri = json_string_value(member(parameters, "uri"));
  Document *document = server->documents;
  while (document && !text_equals(document->uri, uri)) document = document->next;
  return document;
}

static void mark_readers(Server *server, const Document *changed) {
  for (Document *each = server->documents; each; each = each->next)
    each->is_stale |= each == changed || json_object_get(each->inputs, changed->identity);
}

// The front end drops a leading byte-order mark, which would move the offsets. U+2060, a space of
// the same width stands in for it.
static void add_text(Buffer *buffer, const json_t *string) {
  const char *text = json_string_value(string), *end = text + json_string_length(string);
  if (!buffer->length && text_starts_with(text, "\xEF\xBB\xBF")) {
    buffer_add_text(buffer, "\xE2\x81\xA0");
    text += 3;
  }
  for (; text < end; text++)
    if (text[0] != '\r' || text[1] != '\n') buffer_add_char(buffer, *text == '\r' ? '\n' : *text);
}

static void replace(Document *document, uint32_t start, uint32_t end, const json_t *string) {
  const Source *old = document->source;
  Arena scratch = checked_arena(), arena = checked_arena();
  Buffer text = {.arena = &scratch};
  buffer_add(&text, old->text, start);
  add_text(&text, string);
  buffer_add(&text, old->text + end, old->length - end);
  document->source = source_new(&arena, document->path, text.bytes, text.length);
  arena_free(&document->text_arena);
  document->text_arena = arena;
  arena_free(&scratch);
}

static void note_version(Server *server, Document *document, const json_t *parameters) {
  document->version = json_integer_value(member(parameters, "version"));
  document->is_edited = true;
  mark_readers(server, document);
}

void document_open(Server *server, const json_t *parameters) {
  const char *uri = json_string_value(member(parameters, "uri"));
  if (!uri || !json_is_string(member(parameters, "text"))) return;
  document_close(server, parameters);
  Arena arena = checked_arena();
  Document *document = ARENA_NEW(&arena, Document);
  document->next = server->documents;
  document->uri = arena_string(&arena, uri, strlen(uri));
  document->path = path_of_uri(&arena, uri);
  document->identity = identity_of_path(&arena, document->path);
  document->host = find_host(&arena, document->path);
  document->source = source_new(&arena, document->path, "", 0);
  document->arena = arena;
  server->documents = document;
  replace(document, 0, 0, member(parameters, "text"));
  note_version(server, document, parameters);
}

static void apply_change(Document *document, const json_t *change) {
  const json_t *text = json_object_get(change, "text"), *range = json_object_get(change, "range");
  uint32_t start = 0, end = document->source->length;
  bool is_whole = !range || json_is_null(range);
  bool has_place =
      is_whole || (offset_of_position(document->source, json_object_get(range, "start"), &start) &&
                   offset_of_position(document->source, json_object_get(range, "end"), &end));
  if (has_place && start <= end && json_is_string(text)) replace(document, start, end, text);
}

void document_change(Server *server, const json_t *parameters) {
  Document *document = find_document(server, parameters);
  if (!document) return;
  const json_t *changes = json_object_get(parameters, "contentChanges");
  for (size_t i = 0; i < json_array_size(changes); i++)
    apply_change(document, json_array_get(changes, i));
  note_version(server, document, parameters);
}

static void remove_document(Server *server, Document *document) {
  Document **link = &server->documents;
  while (*link != document) link = &(*link)->next;
  *link = document->next;
  json_decref(document->inputs);
  json_decref(document->findings);
  arena_free(&document->text_arena);
  Arena own = document->arena;
  arena_free(&own);
}

void document_close(Server *server, const json_t *parameters) {
  Document *document = find_document(server, parameters);
  if (!document) return;
  mark_readers(server, document);
  remove_document(server, document);
}

void files_have_changed(Server *server, const json_t *parameters) {
  (void)parameters;
  for (Document *each = server->documents; each; each = each->next) each->is_stale = true;
}

void documents_free(Server *server) {
  while (server->documents) remove_document(server, server->documents);
}
