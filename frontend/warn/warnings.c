// What happens to all warnings alike.
#include "frontend/warn/warnings.h"

#include "frontend/warn/suspects.h"

// Text may be elaborated several times, as a default pattern is.
static bool is_repeated(Session *session, Map *seen, const Diagnostic *warning) {
  const char *place = warning->span.source->text + warning->span.start;
  void **known = map_place(session->arena, seen,
                           MAP_KEY(place, symbol_named(&session->symbols, warning->message)));
  bool was_known = *known != NULL;
  *known = seen;
  return was_known;
}

static bool comes_after(const Diagnostic *first, const Diagnostic *second) {
  return first->span.source == second->span.source && first->span.start > second->span.start;
}

// Puts a warning among the first `count` diagnostics, before those that are later in its file.
static void insert_warning(Diagnostic **items, uint32_t count, Diagnostic *warning) {
  for (; count > 0 && comes_after(items[count - 1], warning); count--)
    items[count] = items[count - 1];
  items[count] = warning;
}

void finish_warnings(Elaborator *elaborator, ReportMark mark, Term *result) {
  Session *session = elaborator->session;
  WarningMode mode = session->options.warnings;
  if (mode != WARNINGS_OFF && !elaborator->is_stopped) {
    warn_of_lost_effects(elaborator, result);
    warn_of_eager_recursion(elaborator, result);
  }
  Diagnostic **items = session->diagnostics.items;
  Map seen = {0};
  uint32_t kept = mark.diagnostics;
  for (uint32_t i = kept; i < session->diagnostics.count; i++) {
    Diagnostic *each = items[i];
    if (each->severity == SEVERITY_ERROR) {
      items[kept++] = each;
    } else if (mode != WARNINGS_OFF && each->span.source && !is_repeated(session, &seen, each)) {
      insert_warning(items, kept++, each);
      if (mode != WARNINGS_AS_ERRORS) continue;
      each->severity = SEVERITY_ERROR;
      session->error_count++;
    }
  }
  session->diagnostics.count = kept;
}
