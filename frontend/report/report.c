// The session's list of diagnostics, and small pieces of wording that many messages share.
#include "frontend/report/report.h"

#include "frontend/report/limits.h"

enum { LONGEST_QUOTE = 40, LONGEST_LIST = 8 };

static const char *format_list(Session *session, const char *format, va_list arguments) {
  Buffer text = {.arena = session->arena};
  buffer_format_list(&text, format, arguments);
  return buffer_text(&text);
}

#define FORMAT_INTO(text, session, format)                                                         \
  do {                                                                                             \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    (text) = format_list(session, format, arguments);                                              \
    va_end(arguments);                                                                             \
  } while (0)

static void add_diagnostic(Session *session, Diagnostic diagnostic) {
  Diagnostic *copy = arena_copy(session->arena, &diagnostic, sizeof diagnostic);
  VECTOR_PUSH(session->arena, &session->diagnostics, copy);
}

void report_error(Session *session, Span span, const char *format, ...) {
  Diagnostic diagnostic = {.severity = SEVERITY_ERROR, .span = span};
  FORMAT_INTO(diagnostic.message, session, format);
  add_diagnostic(session, diagnostic);
  session->error_count++;
}

void report_warning(Session *session, Span span, const char *format, ...) {
  Diagnostic diagnostic = {.severity = SEVERITY_WARNING, .span = span};
  FORMAT_INTO(diagnostic.message, session, format);
  add_diagnostic(session, diagnostic);
}

Diagnostic *report_latest(const Session *session) {
  return session->diagnostics.items[session->diagnostics.count - 1];
}

static void add_note(Session *session, Note note) {
  Diagnostic *latest = report_latest(session);
  VECTOR_PUSH(session->arena, &latest->notes, note);
  // What to change always comes last.
  Note *place = &latest->notes.items[latest->notes.count - 1];
  for (; note.kind == NOTE_FACT && place > latest->notes.items && place[-1].kind == NOTE_HELP;
       place--)
    *place = place[-1];
  *place = note;
}

void report_note(Session *session, const char *format, ...) {
  Note note = {.kind = NOTE_FACT};
  FORMAT_INTO(note.text, session, format);
  add_note(session, note);
}

void report_place(Session *session, Span span, const char *format, ...) {
  Note note = {.kind = NOTE_FACT, .span = span};
  FORMAT_INTO(note.text, session, format);
  if (span.source) add_note(session, note);
}

void report_help(Session *session, const char *format, ...) {
  Note note = {.kind = NOTE_HELP};
  FORMAT_INTO(note.text, session, format);
  add_note(session, note);
}

bool report_is_full(const Session *session) { return session->error_count >= LIMIT_ERRORS; }

ReportMark report_mark(const Session *session) {
  return (ReportMark){session->diagnostics.count, session->error_count, session->occurrences.count};
}

void report_rewind(Session *session, ReportMark mark) {
  session->diagnostics.count = mark.diagnostics;
  session->error_count = mark.errors;
  session->occurrences.count = mark.occurrences;
}

Diagnostic *report_first_error(const Session *session, ReportMark mark) {
  for (uint32_t i = mark.diagnostics; i < session->diagnostics.count; i++)
    if (session->diagnostics.items[i]->severity == SEVERITY_ERROR)
      return session->diagnostics.items[i];
  return NULL;
}

void report_again(Session *session, Diagnostic *error) {
  VECTOR_PUSH(session->arena, &session->diagnostics, error);
  session->error_count++;
}

// By insertion, which is stable, and quick on a list that is short and nearly in order.
void report_sort(Session *session, ReportMark mark) {
  Diagnostic **items = session->diagnostics.items;
  for (uint32_t i = mark.diagnostics + 1; i < session->diagnostics.count; i++) {
    Diagnostic *moved = items[i];
    uint32_t place = i;
    for (; place > mark.diagnostics && items[place - 1]->span.start > moved->span.start; place--)
      items[place] = items[place - 1];
    items[place] = moved;
  }
}

void report_occurrence(Session *session, Occurrence occurrence) {
  if (session->options.record_occurrences && occurrence.name && occurrence.span.source)
    VECTOR_PUSH(session->arena, &session->occurrences, occurrence);
}

const char *quote_span(Session *session, Span span, const char *otherwise) {
  uint32_t length = span.end - span.start;
  if (!span.source || length == 0 || length > LONGEST_QUOTE) return otherwise;
  const char *text = span.source->text + span.start;
  for (uint32_t i = 0; i < length; i++)
    if ((unsigned char)text[i] < ' ' || text[i] == '`') return otherwise;
  return format_text(session->arena, "`%.*s`", (int)length, text);
}

const char *list_in_words(Session *session, Texts texts, const char *conjunction) {
  Buffer list = {.arena = session->arena};
  for (uint32_t i = 0; i < texts.count; i++) {
    if (i + 1 < texts.count && i == LONGEST_LIST) {
      buffer_format(&list, " %s %u more", conjunction, texts.count - i);
      break;
    }
    if (i > 0 && i + 1 == texts.count)
      buffer_format(&list, " %s ", conjunction);
    else if (i > 0)
      buffer_add_text(&list, ", ");
    buffer_add_text(&list, texts.items[i]);
  }
  return buffer_text(&list);
}
