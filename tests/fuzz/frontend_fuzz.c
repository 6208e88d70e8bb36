// A libFuzzer target for lexing, parsing and checking. Any bytes must give either diagnostics that
// can be shown, or core that passes the checker before and after its effects are marked.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/check.h"
#include "core/effects.h"
#include "core/print.h"
#include "frontend/dialects/reader.h"
#include "frontend/frontend.h"
#include "frontend/syntax/decode.h"

static void require(bool holds, const char *complaint) {
  if (holds) return;
  fprintf(stderr, "%s\n", complaint);
  abort();
}

static void require_well_typed(TypeTable *types, const Term *program) {
  const char *fault = core_check(types, program).message;
  require(!fault, fault);
}

// So that `open` never reaches the file system.
static FileContents no_file(void *context, Arena *arena, const char *path) {
  (void)context, (void)arena, (void)path;
  return (FileContents){.error = ENOENT};
}

static void render_diagnostics(Buffer *text, const Session *session) {
  VECTOR_EACH (Diagnostic *, each, session->diagnostics) {
    diagnostic_render(text, *each, false);
    diagnostic_render_json(text, *each);
  }
}

// Checking them would need their library, so the older dialects are only parsed.
static void parse_as_older_dialects(Buffer *text, const uint8_t *bytes, size_t length) {
  for (int kind = DIALECT_CP2022; kind < DIALECT_COUNT; kind++) {
    Session *session = session_new(text->arena, &(SessionOptions){.dialect = &dialects[kind]});
    const Source *source = decode_source(session, "fuzz.cp", (const char *)bytes, length);
    if (source) read_items(session, source);
    render_diagnostics(text, session);
  }
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  Arena arena = {0};
  Session *session =
      session_new(&arena, &(SessionOptions){.read_file = no_file, .record_occurrences = true});
  Term *program = session_compile_text(session, "fuzz.cp", (const char *)bytes, length);
  require(!program == (session->error_count > 0), "the errors do not match the verdict");
  Buffer text = {.arena = &arena};
  render_diagnostics(&text, session);
  parse_as_older_dialects(&text, bytes, length);
  if (program) {
    require_well_typed(session->types, program);
    program = effects_mark(session->types, program);
    require_well_typed(session->types, program);
    print_term(&text, program, 10000);
  }
  arena_free(&arena);
  return 0;
}
