// As in the language server, the question is put to a repaired text, so that a program which is
// still being typed has types too.
#include "playground/engine/hover.h"

#include <stdio.h>
#include <string.h>

#include "frontend/assist/describe.h"
#include "frontend/assist/repair.h"

typedef struct Repair {
  const Source *written;
  Repaired repaired;
} Repair;

static uint32_t origin_of(const Repair *repair, uint32_t offset) {
  uint32_t origin = repair->repaired.origins[offset];
  return origin < repair->written->length ? origin : repair->written->length;
}

static Span as_written(const void *context, Span span) {
  const Repair *repair = context;
  if (!span.source || strcmp(span.source->path, PROGRAM_PATH) != 0) return span;
  return (Span){repair->written, origin_of(repair, span.start), origin_of(repair, span.end)};
}

void hover(const Dialect *dialect, uint32_t offset) {
  FileContents file = file_read(engine_arena, PROGRAM_PATH);
  if (file.error) return;
  Repair repair = {source_new(engine_arena, PROGRAM_PATH, file.bytes, file.length),
                   repair_syntax(engine_arena, dialect, file.bytes, file.length)};
  Session *session =
      program_session((SessionOptions){.dialect = dialect, .record_occurrences = true});
  session_compile_text(session, PROGRAM_PATH, repair.repaired.text, repair.repaired.length);

  // Syntax that is elaborated twice occurs twice, and the later occurrence knows more.
  const Occurrence *best = NULL;
  Span name = {0};
  VECTOR_EACH_REVERSED (const Occurrence, each, session->occurrences) {
    Span span = as_written(&repair, each->span);
    if (!span.source || span.source != repair.written) continue;
    span = span_of_name(span, each->name);
    if (offset < span.start || offset >= span.end || (best && span.start <= name.start)) continue;
    best = each;
    name = span;
  }
  if (!best) return;
  Description description = describe_occurrence(session, best, (Originals){as_written, &repair});
  printf("%u%c%u%c%s%c%s", name.start, 0, name.end, 0, description.code, 0, description.remarks);
}
