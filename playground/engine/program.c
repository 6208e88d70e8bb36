// The stages that the requests share.
#include "playground/engine/program.h"

#include <stdio.h>
#include <stdlib.h>

#include "core/effects.h"
#include "driver/system/failure.h"

void explain_memory_limit(void) {
  fprintf(stderr, "  = note: the playground has %d MB of memory\n", MEMORY_MEGABYTES);
}

static void run_out_of_memory(void) {
  fputs(PROGRAM_PATH ": error: out of memory\n", stderr);
  explain_memory_limit();
  exit(STATUS_RUNTIME_FAILURE);
}

Arena *const engine_arena = &(Arena){.on_exhaustion = run_out_of_memory};

Session *program_session(SessionOptions options) {
  options.standard_folder = "stdlib";
  return session_new(engine_arena, &options);
}

Program program_load(const Dialect *dialect) {
  Session *session = program_session((SessionOptions){.dialect = dialect});
  Term *term = session_compile_file(session, PROGRAM_PATH);
  Buffer text = {.arena = engine_arena};
  VECTOR_EACH (Diagnostic *, each, session->diagnostics) diagnostic_render(&text, *each, false);
  fwrite(buffer_text(&text), 1, text.length, stderr);
  if (!term) exit(STATUS_REJECTED);
  return (Program){session, effects_mark(session->types, term)};
}
