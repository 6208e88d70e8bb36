// The front end from end to end: decode, parse, elaborate, and warn.
#include "frontend/frontend.h"

#include <string.h>

#include "frontend/dialects/advice.h"
#include "frontend/elaborate/items.h"
#include "frontend/elaborate/library.h"
#include "frontend/elaborate/older.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/show_type.h"
#include "frontend/names/search_path.h"
#include "frontend/report/limits.h"
#include "frontend/syntax/decode.h"
#include "frontend/warn/warnings.h"

Session *session_new(Arena *arena, const SessionOptions *options) {
  Session *session = ARENA_NEW(arena, Session);
  *session = (Session){.arena = arena,
                       .symbols = {.arena = arena},
                       .types = type_table_new(arena),
                       .options = *options,
                       .dialect = dialect_of_file(options->dialect, "")};
  session->elaborator = elaborator_new(session);
  return session;
}

// The dialect is never guessed, but a program that is rejected is tried in the older ones, in order
// to say which flag it needs. One with unions is of today, and might pass only because `()` was
// Top.
static void suggest_dialect(Session *session, const char *path, FileContents contents) {
  if (session->dialect->kind == DIALECT_TODAY && session->elaborator->has_unions) return;
  for (int kind = is_classic(session->dialect) ? DIALECT_CP2021 : DIALECT_CP2022;
       kind < DIALECT_COUNT; kind++) {
    SessionOptions options = session->options;
    options.dialect = &dialects[kind];
    options.record_occurrences = false;
    if (options.dialect == session->dialect ||
        !session_compile_text(session_new(session->arena, &options), path, contents.bytes,
                              contents.length))
      continue;
    explain_other_dialect(session, options.dialect);
    return;
  }
}

Term *session_compile_file(Session *session, const char *path) {
  FileContents contents = session_read(session, path);
  session->read_error = contents.error;
  if (contents.error) return NULL;
  Term *program = session_compile_text(session, path, contents.bytes, contents.length);
  if (!program && !session->elaborator->is_stopped && !session->elaborator->observer)
    suggest_dialect(session, path, contents);
  return program;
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
  elaborator->text_functions = elaborator->equality_functions = (Map){0};
  session->dialect = dialect_of_file(session->options.dialect, path);
  bool is_older = session->dialect->kind != DIALECT_TODAY;
  if (is_older) elaborator->builtins = read_builtins(elaborator, source);
  if (session->error_count > errors) return NULL;
  ReportMark mark = report_mark(session);
  Term *result = elaborator->result = elaborate_file(elaborator, source);
  if (report_is_full(session))
    report_note(session, "there are %d errors so far, so the rest is not checked", LIMIT_ERRORS);
  finish_warnings(elaborator, mark, result);
  if (is_older) respell_advice(session);
  if (!result || session->error_count > errors) return NULL;
  if (is_older) result = pass_printers(elaborator, print_as_dialect(elaborator, result));
  return wrap_in_lets(elaborator, elaborator->definitions, result);
}

const char *session_show_type(Session *session, const Type *type) {
  return show_whole_type(session->elaborator, type);
}
