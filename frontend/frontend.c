// The front end from end to end: decode, parse, elaborate, and warn.
#include "frontend/frontend.h"

#include <string.h>

#include "frontend/elaborate/items.h"
#include "frontend/explain/show_type.h"
#include "frontend/names/search_path.h"
#include "frontend/report/limits.h"
#include "frontend/syntax/decode.h"

Session *session_new(Arena *arena, const SessionOptions *options) {
  Session *session = ARENA_NEW(arena, Session);
  *session = (Session){.arena = arena,
                       .symbols = {.arena = arena},
                       .types = type_table_new(arena),
                       .options = *options};
  session->elaborator = elaborator_new(session);
  return session;
}

Term *session_compile_file(Session *session, const char *path) {
  FileContents contents = session_read(session, path);
  session->read_error = contents.error;
  return contents.error ? NULL
                        : session_compile_text(session, path, contents.bytes, contents.length);
}

Term *session_compile_text(Session *session, const char *path, const char *bytes, size_t length) {
  Elaborator *elaborator = session->elaborator;
  uint32_t errors = session->error_count;
  VECTOR_PUSH(session->arena, &session->files_read,
              arena_string(session->arena, path, strlen(path)));
  const Source *source = decode_source(session, path, bytes, length);
  if (!source) return NULL;
  elaborator->steps_left = LIMIT_REPEATED_STEPS;
  elaborator->is_stopped = false;
  Term *result = elaborate_file(elaborator, source);
  if (report_is_full(session))
    report_note(session, "there are %d errors so far, so the rest is not checked", LIMIT_ERRORS);
  if (!result || session->error_count > errors) return NULL;
  return wrap_in_lets(elaborator, elaborator->definitions, result);
}

const char *session_show_type(Session *session, const Type *type) {
  return show_whole_type(session->elaborator, type);
}
