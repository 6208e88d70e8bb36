// `cpc build` and `cpc run`, which differ only in what becomes of the executable.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/print.h"
#include "driver/settings/settings.h"
#include "driver/stages/timings.h"
#include "driver/system/cleanup.h"
#include "driver/system/failure.h"
#include "driver/system/process.h"
#include "driver/system/progress.h"
#include "driver/system/text.h"
#include "driver/system/words.h"
#include "driver/toolchain/depfile.h"
#include "driver/toolchain/native.h"
#include "driver/toolchain/own_collector.h"
#include "driver/toolchain/runtime_source.h"
#include "driver/toolchain/translation.h"

extern const Command build_command, run_command;

typedef struct Request {
  const char *source;
  Words options; // the shared ones
  Words natives; // C files, objects and libraries
  Words inputs;  // every file of the user's that has been read
} Request;

static bool prints_a_stage(void) { return settings.emit || settings.dump_after; }

static Request read_request(const Command *command, const Arguments *arguments) {
  Request request = {.options = arguments->shared_options};
  VECTOR_EACH (const char *, operand, arguments->operands) {
    if (is_native_input(*operand)) {
      file_read_or_fail(*operand);
      words_add(&request.natives, *operand);
    } else if (!request.source) {
      request.source = *operand;
    } else {
      fail_usage(command, "'%s' would be a second program%s", *operand,
                 command->passes_arguments_on ? "; a program's arguments go after --" : "");
    }
  }
  if (!request.source) fail_usage(command, "no CP file given");
  if (settings.standalone && !text_equals(settings.emit, "c"))
    fail_usage(command, "--standalone needs --emit=c");
  if (settings.dump_after && settings.emit && !text_equals(settings.emit, "ir"))
    fail_usage(command, "--dump-after cannot go with --emit=%s", settings.emit);
  if (settings.depfile && !settings.output && (command == &run_command || prints_a_stage()))
    fail_usage(command, "--depfile needs -o");
  return request;
}

// Called before the slow steps as well as after them, so that a mistake shows at once.
static void check_destination(const Request *request, const char *path) {
  if (!path) return;
  VECTOR_EACH (const char *, input, request->inputs)
    if (paths_are_one_file(path, *input))
      fail(STATUS_USAGE, "the output '%s' would overwrite an input; name another with -o", path);
  if (text_ends_with(path, ".cp") || text_ends_with(path, ".sl") || text_ends_with(path, ".lib"))
    fail(STATUS_USAGE, "the output '%s' has the name of a CP source file", path);
  if (path_is_folder(path))
    fail(STATUS_USAGE, "the output '%s' is a folder; name another with -o", path);
  if (access(path, F_OK) != 0 && access(path_folder(path), W_OK | X_OK) != 0)
    fail(STATUS_USAGE, "cannot write '%s': %s", path, strerror(errno));
}

static void check_destinations(const Request *request) {
  check_destination(request, settings.output);
  check_destination(request, settings.depfile);
  if (text_equals(settings.output, settings.depfile))
    fail(STATUS_USAGE, "'%s' cannot be both the output and the depfile", settings.output);
}

static Program load(Request *request) {
  Program program = program_load(request->source);
  VECTOR_EACH (const char *, path, program.session->files_read) words_add(&request->inputs, *path);
  check_destinations(request);
  return program;
}

static void write_outputs(const Request *request, FileContents contents, bool executable) {
  check_destinations(request);
  if (settings.depfile) {
    Buffer rules = depfile_format(settings.output, request->inputs);
    file_replace_or_fail(settings.depfile, buffer_contents(&rules), false);
  }
  if (text_equals(settings.output, "-"))
    fwrite(contents.bytes, 1, contents.length, stdout);
  else if (settings.output)
    file_replace_or_fail(settings.output, contents, executable);
}

static int print_stage(Request *request) {
  if (!settings.output) settings.output = "-";
  Target target = target_chosen();
  Program program = load(request);
  words_add_array(&request->inputs, request->natives.items);
  Buffer text = {.arena = driver_arena};
  if (text_equals(settings.emit, "core"))
    print_program(&text, program.term);
  else
    text = program_translate(program, platform_chosen(&target), false).items[0].text;
  if (settings.standalone) text = standalone_unit(&text, wants_collector(&target));
  write_outputs(request, buffer_contents(&text), false);
  return STATUS_OK;
}

static FileContents make_executable(Request *request) {
  // The progress line would be in the way of what these print.
  if (!settings.verbose && !text_equals(settings.diagnostics, "json")) progress_start();
  Target target = target_chosen();
  Translation translation =
      translate_for_building(request->source, request->options, platform_for_building(&target));
  words_add_array(&request->inputs, translation.files_read.items);
  progress_clear();
  check_destinations(request);
  Toolchain toolchain = toolchain_find();
  FileContents executable = native_build(&toolchain, request->source, translation.units,
                                         request->natives, &request->inputs);
  progress_clear();
  write_outputs(request, executable, true);
  return executable;
}

static int build(const Arguments *arguments) {
  Request request = read_request(&build_command, arguments);
  if (prints_a_stage()) return print_stage(&request);
  Target target = target_chosen();
  if (!settings.output)
    settings.output = path_as_operand(TEXT("%s%s", path_stem(request.source), target.suffix));
  make_executable(&request);
  if (!settings.collector && !wants_collector(&target) && !own_collector_folder())
    fprintf(stderr,
            "cpc: note: built for %s with --gc=none, so the program never frees memory; "
            "this cpc was installed without the source of the collector\n",
            target.triple);
  return STATUS_OK;
}

// cpc turns into the program, so that signals, limits and the exit status are the program's own.
// The open file outlives the temporary folder.
static _Noreturn void become_program(const char *path, Words command) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  cleanup_now();
  cleanup_release_signals();
  if (file >= 0) fexecve(file, (char *const *)command.items, environ);
  fail(STATUS_USAGE, "cannot start the program from '%s': %s", path, strerror(errno));
}

static int run(const Arguments *arguments) {
  Request request = read_request(&run_command, arguments);
  if (prints_a_stage()) return print_stage(&request);
  Target target = target_chosen();
  FileContents executable = make_executable(&request);
  const char *path =
      TEXT("%s/%.200s%s", temporary_folder(), path_stem(request.source), target.suffix);
  file_replace_or_fail(path, executable, true);
  timings_print();
  restore_temporary_variable();

  Process process = {.command = target_runner(&target), .streams = STREAMS_SHARED};
  bool runs_directly = process.command.count == 0;
  words_add(&process.command, runs_directly ? request.source : path);
  words_add_array(&process.command, arguments->passed_on.items);
  if (runs_directly) become_program(path, process.command);
  if (settings.verbose) fprintf(stderr, "%s\n", words_quote(process.command));
  return process_run(driver_arena, &process).status;
}

const Command build_command = {
    .name = "build",
    .operands = "FILE [C_FILE...]",
    .summary = "compile a program to an executable",
    .description = "Compiles a CP program, and links it with any .c, .o, .a and .so files.\n"
                   "Without -o, the executable goes in the current folder, named after FILE.",
    .shared_options = {output_options, code_options, source_options},
    .run = build,
};

const Command run_command = {
    .name = "run",
    .operands = "FILE [C_FILE...] [-- ARGS]",
    .summary = "compile a program and run it",
    .description = "Compiles a CP program, runs it with ARGS, and exits as it does.\n"
                   "With -o, the executable is kept as well.",
    .shared_options = {output_options, code_options, source_options},
    .passes_arguments_on = true,
    .run = run,
};
