// A libFuzzer target for lexing, parsing and checking. Any bytes must give either diagnostics that
// can be shown, or core that passes the checker before and after its effects are marked.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/check.h"
#include "core/effects.h"
#include "core/print.h"
#include "frontend/frontend.h"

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

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  Arena arena = {0};
  Session *session =
      session_new(&arena, &(SessionOptions){.read_file = no_file, .record_occurrences = true});
  Term *program = session_compile_text(session, "fuzz.cp", (const char *)bytes, length);
  require(!program == (session->error_count > 0), "the errors do not match the verdict");
  Buffer text = {.arena = &arena};
  VECTOR_EACH (Diagnostic *, each, session->diagnostics) {
    diagnostic_render(&text, *each, false);
    diagnostic_render_json(&text, *each);
  }
  if (program) {
    require_well_typed(session->types, program);
    program = effects_mark(session->types, program);
    require_well_typed(session->types, program);
    print_term(&text, program, 10000);
  }
  arena_free(&arena);
  return 0;
}
