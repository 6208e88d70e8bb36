// Each document keeps the findings of its own check, which may lie in several files. What the
// client is shown for a file is all that any document has found in it.
#include "driver/lsp/analysis.h"
#include "driver/lsp/host.h"
#include "driver/lsp/places.h"
#include "driver/lsp/transport.h"
#include "driver/system/files.h"
#include "driver/system/text.h"

enum { PROTOCOL_ERROR = 1, PROTOCOL_WARNING = 2 };

// Unless the file has the very same one already.
static void add_finding(json_t *findings, const char *uri, json_t *diagnostic) {
  if (!json_object_get(findings, uri)) json_object_set_new(findings, uri, json_array());
  json_t *list = json_object_get(findings, uri);
  for (size_t i = 0; i < json_array_size(list); i++)
    if (json_equal(json_array_get(list, i), diagnostic)) return;
  json_array_append(list, diagnostic);
}

// A note about another place becomes a link, or else says where that is.
static void add_note(const Analysis *analysis, const Note *note, Buffer *message, json_t *related) {
  Location location = locate(analysis, note->span);
  if (location.uri && analysis->server->client.related_information) {
    json_array_append_new(related, json_pack("{so so}", "location", location_json(location),
                                             "message", json_text(note->text)));
    if (note->kind != NOTE_HELP) return;
  }
  buffer_format(message, "\n%s: %s", note->kind == NOTE_HELP ? "help" : "note", note->text);
  if (location.uri)
    buffer_format(message, " (%s:%u)", path_name(note->span.source->path),
                  source_line(note->span.source, note->span.start));
}

static void translate(const Analysis *analysis, const Diagnostic *diagnostic, json_t *findings) {
  Location location = locate(analysis, diagnostic->span);
  if (!location.uri) return;
  Buffer message = {.arena = analysis->arena};
  buffer_add_text(&message, diagnostic->message);
  json_t *related = json_array();
  VECTOR_EACH (Note, note, diagnostic->notes) add_note(analysis, note, &message, related);
  json_t *finding =
      json_pack("{so si ss so sO*}", "range", range_of_span(location.span), "severity",
                diagnostic->severity == SEVERITY_ERROR ? PROTOCOL_ERROR : PROTOCOL_WARNING,
                "source", "cpc", "message", json_text(buffer_text(&message)), "relatedInformation",
                json_array_size(related) ? related : NULL);
  add_finding(findings, location.uri, finding);
  json_decref(finding);
  json_decref(related);
}

// The first `open` of a library, or NULL if the source is the program's.
static const Occurrence *opening_of(const Session *session, const Source *source) {
  VECTOR_EACH (const Occurrence, each, session->occurrences)
    if (each->kind == OCCURRENCE_LIBRARY && each->definition.source == source) return each;
  return NULL;
}

// An error in a library may be out of sight, so each `open` on the way to it is marked, once.
static void blame_openings(const Analysis *analysis, const Diagnostic *error, Map *blamed,
                           json_t *findings) {
  Arena *arena = analysis->arena;
  const Source *source = error->span.source;
  for (const Occurrence *opening = opening_of(analysis->session, source);
       opening && !map_get(blamed, MAP_KEY(opening));
       opening = opening_of(analysis->session, opening->span.source)) {
    *map_place(arena, blamed, MAP_KEY(opening)) = blamed;
    Note place = {NOTE_FACT, error->span, "the error is here"};
    const char *message =
        format_text(arena, "%s has an error: %s", path_name(source->path), error->message);
    translate(analysis,
              &(Diagnostic){SEVERITY_ERROR, opening->span, message, .notes = {&place, 1, 1}},
              findings);
  }
}

static void collect(const Analysis *analysis, Document *document) {
  VECTOR_EACH (SeenFile, file, analysis->files)
    if (!json_is_true(json_object_get(document->inputs, file->identity)))
      json_object_set_new_nocheck(document->inputs, file->identity,
                                  json_boolean(was_checked(analysis, file)));
  Map blamed = {0};
  VECTOR_EACH (Diagnostic *, each, analysis->session->diagnostics) {
    translate(analysis, *each, document->findings);
    if ((*each)->severity == SEVERITY_ERROR)
      blame_openings(analysis, *each, &blamed, document->findings);
  }
  if (!is_library_path(document->path)) return;
  // Nobody asked about the program that was only borrowed as the library's surroundings.
  json_t *own =
      json_pack("{sO*}", document->uri, json_object_get(document->findings, document->uri));
  json_decref(document->findings);
  document->findings = own;
}

static void check(Server *server, Document *document) {
  bool is_covered = program_around(server, document) != NULL;
  if (!document->is_stale && is_covered == document->is_covered) return;
  document->is_stale = false;
  document->is_covered = is_covered;
  json_decref(document->inputs);
  json_decref(document->findings);
  document->inputs = json_object();
  document->findings = json_object();
  if (is_covered) return;
  Arena arena = checked_arena();
  Analysis analysis = {.server = server, .arena = &arena, .document = document};
  analyse(&analysis);
  collect(&analysis, document);
  arena_free(&arena);
}

static json_t *all_findings(const Server *server) {
  json_t *all = json_object();
  for (const Document *each = server->documents; each; each = each->next)
    json_object_set_new(all, each->uri, json_array());
  for (const Document *each = server->documents; each; each = each->next) {
    const char *uri = NULL;
    json_t *list = NULL;
    json_object_foreach(each->findings, uri, list) {
      for (size_t i = 0; i < json_array_size(list); i++)
        add_finding(all, uri, json_array_get(list, i));
    }
  }
  return all;
}

// The list is NULL for a file of which nothing is known any more.
static void publish(Server *server, const char *uri, json_t *list) {
  Document *document = server->documents;
  while (document && !text_equals(document->uri, uri)) document = document->next;
  if (json_equal(json_object_get(server->published, uri), list) &&
      !(document && document->is_edited))
    return;
  if (document) document->is_edited = false;
  send_notification("textDocument/publishDiagnostics",
                    json_pack("{ss so* so}", "uri", uri, "version",
                              document ? json_integer(document->version) : NULL, "diagnostics",
                              list ? json_incref(list) : json_array()));
}

void publish_diagnostics(Server *server) {
  // Programs go first, since it is they that tell which libraries are left to check.
  for (Document *each = server->documents; each; each = each->next)
    if (!is_library_path(each->path)) check(server, each);
  for (Document *each = server->documents; each; each = each->next) check(server, each);

  json_t *all = all_findings(server), *list = NULL;
  const char *uri = NULL;
  // Withdrawals go first, because the client may spell the URI of one file in another way than we.
  json_object_foreach(server->published, uri, list) {
    if (!json_object_get(all, uri)) publish(server, uri, NULL);
  }
  json_object_foreach(all, uri, list) { publish(server, uri, list); }
  json_decref(server->published);
  server->published = all;
}
