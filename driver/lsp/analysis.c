// Chooses the file to start from, and serves the front end its files.
#include "driver/lsp/analysis.h"

#include <string.h>

#include "driver/lsp/host.h"
#include "driver/lsp/places.h"
#include "driver/system/text.h"
#include "frontend/assist/outline.h"

static FileContents contents_of(const Analysis *analysis, SeenFile *file) {
  const Source *source = file->document->source;
  if (analysis->cursor && file->document == analysis->document)
    return (FileContents){analysis->cursor->text, analysis->cursor->length, 0};
  if (!analysis->repairs) return (FileContents){source->text, source->length, 0};
  Repaired repaired =
      repair_syntax(analysis->arena, dialect_of_document(analysis->server, file->document),
                    source->text, source->length);
  file->origins = repaired.origins;
  return (FileContents){repaired.text, repaired.length, 0};
}

static FileContents read_file(void *context, Arena *arena, const char *path) {
  Analysis *analysis = context;
  SeenFile file = {.path = path, .identity = identity_of_path(arena, path)};
  for (const Document *each = analysis->server->documents; each; each = each->next)
    if (text_equals(each->identity, file.identity) && file.document != analysis->document)
      file.document = each;
  FileContents contents = file.document ? contents_of(analysis, &file) : file_read(arena, path);
  VECTOR_EACH (Substitute, each, analysis->substitutes)
    if (text_equals(each->identity, file.identity)) contents = each->contents;
  VECTOR_PUSH(arena, &analysis->files, file);
  return contents;
}

// A library is opened from a program of one line beside it, so that the rules of libraries apply.
void analyse_from(Analysis *analysis, const char *path) {
  Arena *arena = analysis->arena;
  SessionOptions options = analysis->server->options;
  options.read_file = read_file;
  options.context = analysis;
  options.record_occurrences = !analysis->cursor;
  analysis->start = path;
  analysis->session = session_new(arena, &options);
  if (analysis->cursor) session_await_cursor(analysis->session);
  if (!is_library_path(path) || !is_library_name(arena, library_name_of(arena, path))) {
    session_compile_file(analysis->session, path);
    return;
  }
  const char *text = format_text(arena, "open %s;", library_name_of(arena, path));
  session_compile_text(analysis->session, format_text(arena, "%s opener", path), text,
                       strlen(text));
}

const Document *program_around(const Server *server, const Document *library) {
  if (!is_library_path(library->path)) return NULL;
  for (const Document *each = server->documents; each; each = each->next)
    if (!is_library_path(each->path) &&
        json_is_true(json_object_get(each->inputs, library->identity)))
      return each;
  return NULL;
}

bool was_checked(const Analysis *analysis, const SeenFile *file) {
  VECTOR_EACH (const char *, path, analysis->session->files_read)
    if (text_equals(*path, file->path)) return true;
  return false;
}

static bool has_checked_document(const Analysis *analysis) {
  VECTOR_EACH (SeenFile, file, analysis->files)
    if (file->document == analysis->document && was_checked(analysis, file)) return true;
  return false;
}

void analyse(Analysis *analysis) {
  const Document *program = program_around(analysis->server, analysis->document);
  const char *host = program ? program->path : analysis->document->host;
  if (host) analyse_from(analysis, host);
  if (!has_checked_document(analysis)) analyse_from(analysis, analysis->document->path);
}

Analysis *analyse_for(const Query *query, const Cursor *cursor) {
  Analysis *analysis = ARENA_NEW(query->arena, Analysis);
  *analysis =
      (Analysis){query->server, query->arena, query->document, .repairs = true, .cursor = cursor};
  analyse(analysis);
  return analysis;
}

static uint32_t origin_of(const SeenFile *file, uint32_t offset) {
  uint32_t origin = file->origins ? file->origins[offset] : offset;
  return origin < file->document->source->length ? origin : file->document->source->length;
}

Location locate(const Analysis *analysis, Span span) {
  VECTOR_EACH (SeenFile, file, analysis->files) {
    if (!span.source || !text_equals(file->path, span.source->path)) continue;
    if (file->document)
      return (Location){
          file->document->uri,
          {file->document->source, origin_of(file, span.start), origin_of(file, span.end)}};
    // A plain path is the one that the editor would use, even if it leads through a link.
    bool is_plain = file->path[0] == '/' && !strstr(file->path, "./");
    return (Location){uri_of_path(analysis->arena, is_plain ? file->path : file->identity), span};
  }
  return (Location){0};
}

json_t *location_json(Location location) {
  return json_pack("{ss so}", "uri", location.uri, "range", range_of_span(location.span));
}
