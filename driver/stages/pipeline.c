// Front end, core checker, effect marking and back end, each timed as a stage.
#include "driver/stages/pipeline.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/check.h"
#include "core/effects.h"
#include "driver/settings/settings.h"
#include "driver/stages/timings.h"
#include "driver/system/environment.h"
#include "driver/system/failure.h"
#include "driver/system/files.h"
#include "driver/system/progress.h"
#include "driver/system/text.h"
#include "driver/system/words.h"

static WarningMode warning_mode(void) {
  if (text_equals(settings.warnings, "error")) return WARNINGS_AS_ERRORS;
  return text_equals(settings.warnings, "off") ? WARNINGS_OFF : WARNINGS_ON;
}

SessionOptions session_options(void) {
  return (SessionOptions){.include_folders = settings.include_folders.items,
                          .standard_folder = own_folder("stdlib"),
                          .warnings = warning_mode(),
                          .dialect = dialect_named(settings.dialect),
                          .prints_raw = settings.raw};
}

bool use_colour(void) {
  if (settings.colour && !text_equals(settings.colour, "auto"))
    return text_equals(settings.colour, "always");
  return isatty(STDERR_FILENO) && !environment_value("NO_COLOR") &&
         !text_equals(environment_value("TERM"), "dumb");
}

void render_diagnostic(Buffer *text, const Diagnostic *diagnostic) {
  if (text_equals(settings.diagnostics, "json"))
    diagnostic_render_json(text, diagnostic);
  else
    diagnostic_render(text, diagnostic, use_colour());
}

void print_diagnostic(const Diagnostic *diagnostic) {
  Buffer text = {.arena = driver_arena};
  render_diagnostic(&text, diagnostic);
  fwrite(buffer_text(&text), 1, text.length, stderr);
}

void print_failure(const char *path, EvalOutcome outcome) {
  fflush(stdout);
  if (outcome.span.source) {
    Position position = source_position(outcome.span.source, outcome.span.start);
    path = TEXT("%s:%u:%u", outcome.span.source->path, position.line, position.column);
  }
  fprintf(stderr, "%s: runtime error: %s\n", path, outcome.message);
}

static void verify_core(Program program, const char *stage) {
  if (!settings.verify) return;
  CoreFault fault = core_check(program.session->types, program.term);
  timings_end_stage("core checker");
  if (!fault.message) return;
  const char *place = "";
  if (fault.span.source) {
    Position position = source_position(fault.span.source, fault.span.start);
    place = TEXT(" at %s:%u:%u", fault.span.source->path, position.line, position.column);
  }
  fail_with_bug("%s made ill-typed core%s: %s", stage, place, fault.message);
}

static Program read_with(const char *path, const SessionOptions *options) {
  timings_start();
  Program program = {.session = session_new(driver_arena, options)};
  program.term = session_compile_file(program.session, path);
  if (program.session->read_error)
    fail(STATUS_USAGE, "cannot read '%s': %s", path, strerror(program.session->read_error));
  VECTOR_EACH (Diagnostic *, each, program.session->diagnostics) print_diagnostic(*each);
  timings_end_stage("front end");
  if (program.term) verify_core(program, "the front end");
  return program;
}

Program program_read(const char *path) {
  SessionOptions options = session_options();
  return read_with(path, &options);
}

Program program_load(const char *path) {
  SessionOptions options = session_options();
  return program_load_with(path, &options);
}

Program program_load_with(const char *path, const SessionOptions *options) {
  Program program = read_with(path, options);
  if (!program.term) exit(STATUS_REJECTED);
  program.term = effects_mark(program.session->types, program.term);
  timings_end_stage("effect marking");
  verify_core(program, "effect marking");
  return program;
}

static void require_pass(const char *name) {
  Words passes = {0};
  words_add_array(&passes, backend_pass_names());
  VECTOR_EACH (const char *, pass, passes)
    if (text_equals(*pass, name)) return;
  fail(STATUS_USAGE, "unknown pass '%s'; the passes are: %s", name, words_quote(passes));
}

static void end_pass(void *context, const char *name) {
  (void)context;
  timings_end_stage(name);
  progress_show("translating to C");
}

Units program_translate(Program program, Platform platform, bool is_for_building) {
  VECTOR_EACH (const char *, pass, settings.disabled_passes) require_pass(*pass);
  if (settings.dump_after && !text_equals(settings.dump_after, "lower"))
    require_pass(settings.dump_after);
  BackendOptions options = {
      .optimise = settings_optimise(),
      .raw = settings.raw,
      .emit_ir = text_equals(settings.emit, "ir"),
      .check_ir = settings.verify,
      .exact_lines = settings.debug_information,
      .is_for_building = is_for_building,
      .statistics = settings.statistics,
      .disabled_passes = settings.disabled_passes.items,
      .dump_after = settings.dump_after,
      .platform = platform,
      .on_pass_end = end_pass,
  };
  Units output = {0};
  const char *fault = backend_compile(program.session->types, program.term, &options, &output);
  if (fault) fail_with_bug("the back end made wrong IR: %s", fault);
  return output;
}
