// The playground's engine answers one request and exits, with the statuses of cpc:
//
//   engine check|run|trace|core|c DIALECT
//   engine hover DIALECT OFFSET
//
// The page starts it afresh each time, so nothing is freed, and no request can spoil the next.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backend/backend.h"
#include "core/print.h"
#include "driver/system/failure.h"
#include "playground/engine/evaluate.h"
#include "playground/engine/hover.h"

static void print(const Buffer *text) { fwrite(buffer_text(text), 1, text->length, stdout); }

static void check(const Dialect *dialect) {
  Session *session = program_session((SessionOptions){.dialect = dialect});
  session_compile_file(session, PROGRAM_PATH);
  Buffer text = {.arena = engine_arena};
  VECTOR_EACH (Diagnostic *, each, session->diagnostics) diagnostic_render_json(&text, *each);
  print(&text);
}

static void print_core(Program program) {
  Buffer text = {.arena = engine_arena};
  print_program(&text, program.term);
  print(&text);
}

// Without `check_ir`, the back end has no fault to report.
static void print_c(Program program) {
  Units units = {0};
  backend_compile(program.session->types, program.term, &(BackendOptions){.optimise = true},
                  &units);
  print(&units.items[0].text);
}

// Unless the program calls this itself, the linker wraps every export in the C library's start and
// end, which each `foreign` call would then repeat.
void run_constructors(void) __asm__("__wasm_call_ctors");

int main(int count, char **arguments) {
  run_constructors();
  if (count < 3) return STATUS_USAGE;
  const char *request = arguments[1];
  const Dialect *dialect = dialect_of_file(dialect_named(arguments[2]), PROGRAM_PATH);
  if (strcmp(request, "check") == 0)
    check(dialect);
  else if (strcmp(request, "hover") == 0 && count > 3)
    hover(dialect, (uint32_t)strtoul(arguments[3], NULL, 10));
  else if (strcmp(request, "run") == 0)
    evaluate(program_load(dialect), false);
  else if (strcmp(request, "trace") == 0)
    evaluate(program_load(dialect), true);
  else if (strcmp(request, "core") == 0)
    print_core(program_load(dialect));
  else if (strcmp(request, "c") == 0)
    print_c(program_load(dialect));
  else
    return STATUS_USAGE;
  exit(STATUS_OK); // a return would not flush the output
}
