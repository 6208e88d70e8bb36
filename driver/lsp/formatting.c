// Formatting a document, as one edit of the lines that change.
#include <string.h>

#include "driver/lsp/places.h"
#include "driver/lsp/server.h"
#include "driver/system/text.h"
#include "frontend/format/format.h"

static bool starts_line(const char *text, size_t offset) {
  return !offset || text[offset - 1] == '\n';
}

// Text that does not parse has no edits; its diagnostics say why.
json_t *answer_formatting(const Query *query) {
  static const char mark[] = "\xE2\x81\xA0"; // stands for a byte-order mark (documents.c)
  const Source *source = query->document->source;
  uint32_t skipped = text_starts_with(source->text, mark) ? sizeof mark - 1 : 0;
  FileContents old = {source->text + skipped, source->length - skipped, 0};
  Session *session = session_new(query->arena, &query->server->options);
  Formatted formatted = format_file(session, query->document->path, old);
  if (formatted.outcome != FORMAT_DONE) return NULL;

  FileContents new = formatted.contents;
  size_t shorter = old.length < new.length ? old.length : new.length, before = 0, after = 0;
  while (before < shorter && old.bytes[before] == new.bytes[before]) before++;
  if (before == old.length && before == new.length) return json_array();
  while (!starts_line(old.bytes, before)) before--;
  while (before + after < shorter &&
         old.bytes[old.length - after - 1] == new.bytes[new.length - after - 1])
    after++;
  while (after && !starts_line(old.bytes, old.length - after)) after--;
  Span span = {source, skipped + (uint32_t)before, source->length - (uint32_t)after};
  return json_pack("[{so ss%}]", "range", range_of_span(span), "newText", new.bytes + before,
                   new.length - before - after);
}
