// `cpc bench`. It builds every variant first and then runs them in turns, so that a change in the
// machine's speed falls on all alike. Builds are separate processes, which keeps this one small: a
// child's peak memory starts from its parent's.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/commands/measurement.h"
#include "driver/settings/settings.h"
#include "driver/system/cleanup.h"
#include "driver/system/failure.h"
#include "driver/system/process.h"
#include "driver/system/text.h"
#include "driver/system/words.h"
#include "driver/toolchain/native.h"

extern const Command bench_command;

static double run_count = 10, warm_up_count = 1, time_limit = 600;
static bool as_json;
static const char *baseline, *input;

static const Option bench_options[] = {
    {"--runs", "N", "measure N runs of each (default: 10)", .number = &run_count, .least = 1},
    {"--warmup", "N", "after N that do not count (default: 1)", .number = &warm_up_count},
    {"--timeout", "SECONDS", "the limit for one run (default: 600)", .number = &time_limit,
     .least = 0.001},
    {"--input", "FILE", "give each run FILE as its standard input", .text = &input},
    {"--json", NULL, "print the results as JSON", .flag = &as_json},
    {"--baseline", "FILE", "compare with an earlier result of --json", .text = &baseline},
    {0},
};

// Replaces the last such line. With no text it only clears it.
static void show_progress(const char *text) {
  if (isatty(STDERR_FILENO)) fprintf(stderr, "\r\033[K%.78s", text);
}

static Measurements list_variants(Words files) {
  Words levels = settings.levels, compilers = settings.compilers;
  if (!levels.count) words_add(&levels, "2");
  if (!compilers.count) words_add(&compilers, toolchain_find().name);
  Measurements variants = {0};
  VECTOR_EACH (const char *, file, files)
    VECTOR_EACH (const char *, compiler, compilers)
      VECTOR_EACH (const char *, level, levels) {
        Measurement variant = {
            .file = *file, .level = *level, .compiler = *compiler, .target = settings.target};
        VECTOR_PUSH(driver_arena, &variants, variant);
      }
  return variants;
}

// Gives the process that runs the variant, or exits as the build does.
static Process build_variant(const Measurement *variant, uint32_t index, Words natives,
                             const Arguments *arguments) {
  Target target = target_chosen();
  const char *executable = TEXT("%s/variant%u%s", temporary_folder(), index, target.suffix);
  Process build = {.streams = STREAMS_QUIET};
  WORDS_ADD(&build.command, own_program(), "build", "-o", executable);
  words_add_array(&build.command, arguments->shared_options.items);
  WORDS_ADD(&build.command, "-O", variant->level, "--cc", variant->compiler, "--", variant->file);
  words_add_array(&build.command, natives.items);
  show_progress(TEXT("building %s", variant->file));
  ProcessResult built = process_run(driver_arena, &build);
  show_progress("");
  fputs(buffer_text(&built.errors), stderr);
  if (built.status) exit(built.status);

  Process run = {target_runner(&target), STREAMS_QUIET, input, time_limit, .is_tool = false};
  words_add(&run.command, executable);
  words_add_array(&run.command, arguments->passed_on.items);
  return run;
}

// The runtime writes the remaining figures, in their order, to the file that CP_REPORT names.
static void add_samples(Measurement *variant, const ProcessResult *result, const char *report) {
  Samples *samples = variant->samples;
  VECTOR_PUSH(driver_arena, &samples[FIGURE_SECONDS], result->seconds);
  VECTOR_PUSH(driver_arena, &samples[FIGURE_PEAK_BYTES], (double)result->peak_bytes);
  FileContents text = file_read(driver_arena, report);
  if (text.error) return;
  char *next = arena_string(driver_arena, text.bytes, text.length);
  for (Figure figure = FIGURE_BYTES_ALLOCATED; figure < FIGURE_COUNT; figure++)
    VECTOR_PUSH(driver_arena, &samples[figure], strtod(next, &next));
}

static bool run_variant(Measurement *variant, const Process *process, bool counts) {
  const char *report = getenv("CP_REPORT");
  if (report) unlink(report);
  Arena arena = checked_arena();
  ProcessResult result = process_run(&arena, process);
  bool succeeded = result.status == 0 && !result.timed_out;
  if (!succeeded) {
    show_progress("");
    fprintf(stderr, "%scpc: %s failed at -O%s with %s: %s\n", buffer_text(&result.errors),
            variant->file, variant->level, variant->compiler,
            process_ending(&arena, process, &result));
  } else if (counts) {
    bool is_last = variant->samples[FIGURE_SECONDS].count + 1 == run_count;
    if (settings.statistics && is_last) fprintf(stderr, "%s", buffer_text(&result.errors));
    add_samples(variant, &result, report);
  }
  arena_free(&arena);
  return succeeded;
}

// Returns the variants that never failed.
static Measurements measure(Measurements variants, const Process *processes) {
  setenv("CP_REPORT", TEXT("%s/report", temporary_folder()), 1);
  bool *has_failed = ARENA_ARRAY(driver_arena, bool, variants.count);
  for (int run = 1 - (int)warm_up_count; run <= run_count; run++) {
    for (uint32_t i = 0; i < variants.count; i++) {
      if (has_failed[i]) continue;
      Measurement *variant = &variants.items[i];
      const char *stage = run > 0 ? TEXT("run %d of %g", run, run_count) : "warming up";
      show_progress(
          TEXT("%s: %s -O%s %s", stage, variant->file, variant->level, variant->compiler));
      has_failed[i] = !run_variant(variant, &processes[i], run > 0);
    }
  }
  show_progress("");
  Measurements measured = {0};
  for (uint32_t i = 0; i < variants.count; i++)
    if (!has_failed[i]) VECTOR_PUSH(driver_arena, &measured, variants.items[i]);
  return measured;
}

static int bench(const Arguments *arguments) {
  Words files = {0}, natives = {0};
  VECTOR_EACH (const char *, operand, arguments->operands)
    words_add(is_native_input(*operand) ? &natives : &files, *operand);
  if (!files.count) fail_usage(&bench_command, "no CP file given");
  if (input && (access(input, R_OK) != 0 || path_is_folder(input))) file_read_or_fail(input);
  Measurements variants = list_variants(files);
  if (baseline) measurements_read_baseline(variants, baseline);
  Process *processes = ARENA_ARRAY(driver_arena, Process, variants.count);
  for (uint32_t i = 0; i < variants.count; i++)
    processes[i] = build_variant(&variants.items[i], i, natives, arguments);

  Measurements measured = measure(variants, processes);
  if (as_json)
    measurements_print_json(measured);
  else
    measurements_print_table(measured);
  return measured.count == variants.count ? STATUS_OK : STATUS_REJECTED;
}

const Command bench_command = {
    .name = "bench",
    .operands = "FILE... [C_FILE...] [-- ARGS]",
    .summary = "measure the time and memory of programs",
    .description =
        "Builds each program, runs it several times, and prints the medians side by side.\n"
        "Give -O or --cc more than once to compare levels or C compilers.",
    .options = bench_options,
    .shared_options = {code_options, source_options},
    .passes_arguments_on = true,
    .run = bench,
};
