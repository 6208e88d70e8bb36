// Making diagnostics. A message says what is wrong in the words of the program, a note adds a fact
// or a second place, and a help says what to change.
#ifndef CPC_FRONTEND_REPORT_H
#define CPC_FRONTEND_REPORT_H

#include "frontend/report/session.h"

void report_error(Session *session, Span span, const char *format, ...) PRINTF_LIKE(3);
void report_warning(Session *session, Span span, const char *format, ...) PRINTF_LIKE(3);

Diagnostic *report_latest(const Session *session);

// These add to the latest diagnostic.
void report_note(Session *session, const char *format, ...) PRINTF_LIKE(2);
void report_place(Session *session, Span span, const char *format, ...) PRINTF_LIKE(3);
void report_help(Session *session, const char *format, ...) PRINTF_LIKE(2);

// Whether so many errors are known that looking for more helps nobody.
bool report_is_full(const Session *session);

// How much had been reported at some point, so that an attempt can be taken back.
typedef struct ReportMark {
  uint32_t diagnostics, errors, occurrences;
} ReportMark;
ReportMark report_mark(const Session *session);
void report_rewind(Session *session, ReportMark mark);

// NULL if there has been none since the mark. It can be reported again after a rewind.
Diagnostic *report_first_error(const Session *session, ReportMark mark);
void report_again(Session *session, Diagnostic *error);

// Puts the diagnostics since the mark, which must be about one file, in the order of their places.
void report_sort(Session *session, ReportMark mark);

void report_occurrence(Session *session, Occurrence occurrence);

// The program's own text in backticks if it is short and on one line, or else `otherwise`.
const char *quote_span(Session *session, Span span, const char *otherwise);

// "a", "a and b" or "a, b and c", with a count in place of the end of a long list.
typedef VECTOR(const char *) Texts;
const char *list_in_words(Session *session, Texts texts, const char *conjunction);

#endif
