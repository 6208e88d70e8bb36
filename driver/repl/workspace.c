// An input goes through the same stages as a program under `cpc eval`, each of which keeps what it
// knows of the inputs before.
#include "driver/repl/workspace.h"

#include <stdio.h>
#include <string.h>

#include "driver/repl/keyboard.h"
#include "driver/settings/settings.h"
#include "driver/stages/foreign_call.h"
#include "driver/stages/pipeline.h"
#include "driver/system/failure.h"
#include "driver/system/memory.h"
#include "runtime/cp_program.h"

Workspace workspace_new(void) {
  SessionOptions options = session_options();
  options.allows_redefinition = true;
  Session *session = session_new(driver_arena, &options);
  EvalOptions evaluation = {.raw = settings.raw, .interrupt = &keyboard_interrupt};
  cp_input_source = keyboard_read;
  Evaluator *evaluator = foreign_evaluator_new(session->types, evaluation);
  if (!evaluator) fail(STATUS_REJECTED, "error: out of memory");
  return (Workspace){session, effect_session_new(session->types), evaluator, NULL};
}

void print_declarations(Declarations declarations) {
  VECTOR_EACH (Declaration, declaration, declarations) puts(declaration->text);
}

static Addition check(Workspace *workspace, const char *path, const char *bytes, size_t length) {
  Addition addition = session_add(workspace->session, path, bytes, length);
  fflush(stdout);
  VECTOR_EACH (Diagnostic *, each, workspace->session->diagnostics) print_diagnostic(*each);
  return addition;
}

static bool ended_well(const char *path, EvalOutcome outcome) {
  fflush(stdout);
  if (keyboard_interrupt && outcome.status != EVAL_DONE)
    fputs("interrupted\n", stderr);
  else if (outcome.status == EVAL_FAILED)
    print_failure(path, outcome);
  return outcome.status == EVAL_DONE;
}

static bool define_all(Workspace *workspace, const char *path, Addition addition) {
  VECTOR_EACH (Equation, equation, addition.equations) {
    const Term *value = effect_session_add(workspace->effects, equation->variable, equation->value);
    if (!ended_well(path, evaluator_define(workspace->evaluator, equation->variable, value)))
      return false;
  }
  return true;
}

static bool print_result(Workspace *workspace, const char *path, Term *result) {
  Arena scratch = checked_arena();
  Buffer output = {.arena = &scratch};
  Term *text = session_display(workspace->session, result);
  evaluator_set_raw(workspace->evaluator, text || settings.raw);
  const Term *marked = effect_session_add(workspace->effects, NULL, text ? text : result);
  bool is_done = ended_well(path, evaluator_run(workspace->evaluator, marked, &output));
  fwrite(buffer_text(&output), 1, output.length, stdout);
  arena_free(&scratch);
  return is_done;
}

bool workspace_run(Workspace *workspace, Input input) {
  const Checkpoint *before = session_checkpoint(workspace->session);
  if (input.is_fresh) session_forget_libraries(workspace->session);
  Addition addition = check(workspace, input.path, input.bytes, input.length);
  if (!addition.is_accepted || !define_all(workspace, input.path, addition)) {
    session_restore(workspace->session, before);
    return false;
  }
  if (!input.is_quiet) print_declarations(addition.declarations);
  return !addition.result || input.skips_result ||
         print_result(workspace, input.path, addition.printed);
}

Addition workspace_try(Workspace *workspace, const char *text) {
  const Checkpoint *before = session_checkpoint(workspace->session);
  Addition addition = check(workspace, INPUT_NAME, text, strlen(text));
  session_restore(workspace->session, before);
  return addition;
}
