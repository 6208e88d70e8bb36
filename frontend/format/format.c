// Formatting from bytes to bytes, and the check that it has changed nothing but the layout.
#include "frontend/format/format.h"

#include "frontend/dialects/reader.h"
#include "frontend/format/encode.h"
#include "frontend/format/pieces.h"
#include "frontend/report/report.h"
#include "frontend/syntax/decode.h"

static bool parses_in(Session *session, const Source *source, const Dialect *dialect) {
  Session trial = {.arena = session->arena,
                   .symbols = {.arena = session->arena},
                   .types = type_table_new(session->arena),
                   .dialect = dialect};
  read_items(&trial, source);
  return !trial.error_count;
}

static void mention_older_dialect(Session *session, const Source *source) {
  for (int kind = DIALECT_CP2022; kind < DIALECT_COUNT; kind++) {
    if (!parses_in(session, source, &dialects[kind])) continue;
    report_note(session, "this has the syntax of %s, but only today's CP can be formatted",
                dialects[kind].title);
    return;
  }
}

// The parser looks at white space only in `<-`, for which pieces have a kind, and after `>`, where
// just one reading can parse. So two texts that parse and have the same pieces have the same tree.
static bool is_faithful(Session *session, const char *path, Pieces original, FileContents result) {
  ReportMark mark = report_mark(session);
  const Source *source = decode_source(session, path, result.bytes, result.length);
  report_rewind(session, mark);
  return source && parses_in(session, source, session->dialect) &&
         pieces_are_equal(original, read_pieces(session, source));
}

Formatted format_file(Session *session, const char *path, FileContents original) {
  const Formatted rejected = {.outcome = FORMAT_REJECTED};
  const Source *source = decode_source(session, path, original.bytes, original.length);
  if (!source) return rejected;
  session->dialect = dialect_of_file(session->options.dialect, path);
  if (session->dialect->kind != DIALECT_TODAY) {
    report_error(session, (Span){source, 0, 0},
                 "this file is in %s, an older dialect, and only today's CP can be formatted",
                 session->dialect->title);
    return rejected;
  }
  Items items = read_items(session, source);
  if (session->error_count) {
    mention_older_dialect(session, source);
    return rejected;
  }
  Pieces pieces = read_pieces(session, source);
  place_breaks(session->arena, pieces, items);
  FileContents result = encode_like(session->arena, print_pieces(session->arena, pieces), original);
  if (!is_faithful(session, path, pieces, result)) return (Formatted){.outcome = FORMAT_UNSOUND};
  return (Formatted){FORMAT_DONE, result};
}
