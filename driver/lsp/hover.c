// Hover: the type of a name, or the definition of a type, the comment above where it is defined,
// and its effects.
#include "driver/lsp/navigation.h"
#include "driver/lsp/places.h"
#include "driver/lsp/transport.h"
#include "frontend/assist/describe.h"

static Span as_written(const void *analysis, Span span) { return locate(analysis, span).span; }

json_t *answer_hover(const Query *query) {
  const Analysis *analysis = analyse_for(query, NULL);
  Target target = target_at(analysis, query->offset);
  if (!target.occurrence) return NULL;
  bool is_markdown = query->server->client.markdown;
  Description description =
      describe_occurrence(analysis->session, target.occurrence, (Originals){as_written, analysis});
  Buffer text = {.arena = query->arena};
  buffer_format(&text, is_markdown ? "```cp\n%s\n```%s" : "%s%s", description.code,
                description.remarks);
  return json_pack("{s{ss so} so}", "contents", "kind", is_markdown ? "markdown" : "plaintext",
                   "value", json_text(buffer_text(&text)), "range", range_of_span(target.span));
}
