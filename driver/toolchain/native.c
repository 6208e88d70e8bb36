// A build is a few steps, each of which runs the C compiler in the temporary folder unless the
// cache has its result. A step's key is its command and the contents of its inputs. Steps that read
// the user's C files or libraries are always run, since we cannot know all that they depend on.
#include "driver/toolchain/native.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/settings/settings.h"
#include "driver/stages/timings.h"
#include "driver/system/cleanup.h"
#include "driver/system/environment.h"
#include "driver/system/failure.h"
#include "driver/system/process.h"
#include "driver/system/text.h"
#include "driver/toolchain/depfile.h"
#include "driver/toolchain/runtime_source.h"

typedef struct Step {
  const char *title; // for -v and --timings
  Words command;
  CacheKey key; // of the inputs
  bool is_cacheable;
  const char *output, *depfile;
  // What running it gave.
  Words headers;
  const char *complaint, *ending;
} Step;

static const char *temporary(const char *name) { return TEXT("%s/%s", temporary_folder(), name); }

// The name of the temporary folder differs each time, and changes nothing in the output.
static CacheKey step_key(const Toolchain *toolchain, const Step *step) {
  CacheKey key = step->key;
  key_add(&key, (FileContents){.bytes = (const char *)&toolchain->identity, .length = sizeof key});
  VECTOR_EACH (const char *, word, step->command)
    if (!strstr(*word, temporary_folder())) key_add_text(&key, *word);
  // Debugging information names the working directory, and the user's flags may be relative to it.
  if (settings.debug_information || environment_value("CFLAGS"))
    key_add_text(&key, path_resolve("."));
  return key;
}

static Words read_headers(const char *depfile) {
  FileContents text = file_read(driver_arena, depfile);
  Words headers = {0};
  if (text.error) return headers;
  Words paths = depfile_parse(arena_string(driver_arena, text.bytes, text.length));
  VECTOR_EACH (const char *, path, paths)
    if (!strstr(*path, path_name(temporary_folder()))) words_add(&headers, *path);
  return headers;
}

static FileContents run_uncached(const Toolchain *toolchain, Step *step, CacheKey key) {
  struct timespec started;
  clock_gettime(CLOCK_REALTIME_COARSE, &started); // the clock of file times
  if (settings.verbose) fprintf(stderr, "%s\n", words_quote(step->command));
  Process process = {.command = step->command};
  ProcessResult result = process_run(driver_arena, &process);
  step->complaint = TEXT("%s%s", buffer_text(&result.output), buffer_text(&result.errors));
  step->ending = process_ending(driver_arena, &process, &result);
  FileContents made = file_read(driver_arena, step->output);
  if (result.status != 0 || made.error) {
    if (result.status == 0)
      fail(STATUS_USAGE, "the C compiler '%s' wrote no output", toolchain->name);
    toolchain_diagnose(toolchain);
    return (FileContents){0};
  }
  if (step->depfile) step->headers = read_headers(step->depfile);
  // A step with warnings is run again next time, so that they are seen again.
  fputs(step->complaint, stderr);
  if (step->is_cacheable && !*step->complaint) cache_put(key, made, step->headers, started);
  timings_end_stage(step->title);
  return made;
}

// Leaves the result in the step's output file, and returns it. The bytes are NULL on failure.
static FileContents run_step(const Toolchain *toolchain, Step *step) {
  CacheKey key = step_key(toolchain, step);
  FileContents cached = step->is_cacheable ? cache_get(key) : (FileContents){0};
  if (!cached.bytes) return run_uncached(toolchain, step, key);
  if (settings.verbose) fprintf(stderr, "# cached: %s\n", words_quote(step->command));
  file_replace_or_fail(step->output, cached, false);
  timings_end_stage(TEXT("%s (cached)", step->title));
  return cached;
}

// The user's flags come after the level, so that they can override it.
static Step compile_step(const Toolchain *toolchain, const char *name, bool optimise) {
  Step step = {.title = TEXT("C compiler: %s", name),
               .output = temporary(TEXT("%s.o", name)),
               .depfile = temporary(TEXT("%s.d", name))};
  words_add_array(&step.command, toolchain->compiler.items);
  WORDS_ADD(&step.command, "-c", "-o", step.output, toolchain_level(toolchain, optimise));
  words_add_array(&step.command, toolchain->collector_flags.items);
  words_add_array(&step.command, toolchain->compile_flags.items);
  if (toolchain->family != FAMILY_TCC) WORDS_ADD(&step.command, "-MT", "object");
  WORDS_ADD(&step.command, "-MF", step.depfile);
  return step;
}

// A full disk or a killed compiler says nothing about our C.
static void fail_if_starved(const Step *step) {
  static const char *const signs[] = {"No space left", "File size limit", "File too large",
                                      "Killed",        "out of memory",   "memory exhausted"};
  for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
    if (strstr(step->complaint, signs[i]) || strstr(step->ending, signs[i]))
      fail(STATUS_USAGE, "the C compiler could not finish: %s", signs[i]);
}

static void compile_ours(const Toolchain *toolchain, const char *name, const Buffer *code,
                         bool optimise, Step *link) {
  Step step = compile_step(toolchain, name, optimise);
  const char *source = temporary(TEXT("%s.c", name));
  file_replace_or_fail(source, buffer_contents(code), false);
  step.is_cacheable = true;
  key_add(&step.key, buffer_contents(code));
  words_add_array(&step.command, words_split(REQUIRED_C_FLAGS).items);
  bool is_tcc = toolchain->family == FAMILY_TCC;
  // tcc does not know that a function may never return.
  WORDS_ADD(&step.command, is_tcc ? "-w" : "-fno-stack-protector", "-MD", is_tcc ? "-I" : "-iquote",
            runtime_folder(), source);
  // The linker then drops the parts of the runtime that a program does not use.
  if (text_equals(name, "runtime"))
    WORDS_ADD(&step.command, "-ffunction-sections", "-fdata-sections");
  if (settings.debug_information)
    words_add(&step.command, TEXT("-fdebug-prefix-map=%s=.", temporary_folder()));
  FileContents object = run_step(toolchain, &step);
  if (!object.bytes) {
    fputs(step.complaint, stderr);
    fail_if_starved(&step);
    if (environment_value("CFLAGS"))
      fputs("cpc: note: CFLAGS is set, and may be the cause\n", stderr);
    fail_with_bug("the C compiler '%s' failed on the generated C of the %s (%s)", toolchain->name,
                  name, step.ending);
  }
  key_add(&link->key, object);
  words_add(&link->command, step.output);
}

static void add_native(const Toolchain *toolchain, const char *path, Step *link, Words *inputs) {
  words_add(inputs, path);
  if (!text_ends_with(path, ".c")) {
    words_add(&link->command, path_as_operand(path));
    return;
  }
  Step step = compile_step(toolchain, TEXT("input%u", link->command.count), settings_optimise());
  step.title = "C compiler: other files";
  WORDS_ADD(&step.command, toolchain->family == FAMILY_TCC ? "-MD" : "-MMD", path_as_operand(path));
  if (!run_step(toolchain, &step).bytes) {
    fputs(step.complaint, stderr);
    fail(STATUS_REJECTED, "cannot compile '%s'", path);
  }
  VECTOR_EACH (const char *, header, step.headers)
    if (!paths_are_one_file(*header, path)) words_add(inputs, *header);
  words_add(&link->command, step.output);
}

// A call to a C function that GNU ld or lld says it could not find.
static const Term *find_unlinked_call(const Term *term, const char *complaint) {
  if (term->kind == TERM_FOREIGN &&
      (strstr(complaint, TEXT("undefined reference to `%s'", term->foreign->name)) ||
       strstr(complaint, TEXT("undefined symbol '%s'", term->foreign->name)) ||
       strstr(complaint, TEXT("undefined symbol: %s\n", term->foreign->name))))
    return term;
  const Term *found = term->body ? find_unlinked_call(term->body, complaint) : NULL;
  for (uint32_t i = 0; i < term->operands.count && !found; i++)
    found = find_unlinked_call(term->operands.items[i], complaint);
  return found;
}

static _Noreturn void fail_to_link(Program program, const Step *link, bool has_users_inputs) {
  const Term *call = find_unlinked_call(program.term, link->complaint);
  if (call && call->span.source) {
    Diagnostic error = {.span = call->span,
                        .message = TEXT("the C function `%s` is not defined", call->foreign->name)};
    Note help = {NOTE_HELP, .text = "give cpc the C file or object that defines it, or -lLIBRARY"};
    VECTOR_PUSH(driver_arena, &error.notes, help);
    print_diagnostic(&error);
    exit(STATUS_REJECTED);
  }
  fputs(link->complaint, stderr);
  fail_if_starved(link);
  if (has_users_inputs) fail(STATUS_USAGE, "cannot link the program");
  fail_with_bug("the linker failed on the generated code (%s)", link->ending);
}

bool is_native_input(const char *path) {
  return text_ends_with(path, ".c") || text_ends_with(path, ".o") || text_ends_with(path, ".a") ||
         text_ends_with(path, ".so");
}

FileContents native_build(const Toolchain *toolchain, Program program, const Buffer *code,
                          Words natives, Words *inputs) {
  bool has_users_inputs = natives.count || settings.libraries.count || settings.collector_prefix ||
                          settings.library_folders.count || environment_value("LDFLAGS");
  Step link = {.title = "linker",
               .output = temporary(TEXT("program%s", toolchain->target.suffix)),
               .is_cacheable = !has_users_inputs && !settings.is_static};
  words_add_array(&link.command, toolchain->compiler.items);
  words_add_array(&link.command, toolchain->compile_flags.items);
  WORDS_ADD(&link.command, "-o", link.output);
  if (toolchain->family != FAMILY_TCC) words_add(&link.command, "-Wl,--gc-sections");

  Buffer runtime = runtime_unit();
  compile_ours(toolchain, "runtime", &runtime, true, &link);
  compile_ours(toolchain, "program", code, settings_optimise(), &link);
  VECTOR_EACH (const char *, path, natives) add_native(toolchain, *path, &link, inputs);

  VECTOR_EACH (const char *, folder, settings.library_folders)
    words_add(&link.command, TEXT("-L%s", *folder));
  words_add_array(&link.command, toolchain->link_flags.items);
  VECTOR_EACH (const char *, name, settings.libraries)
    words_add(&link.command, TEXT("-l%s", *name));
  words_add_array(&link.command, toolchain->collector_libraries.items);
  words_add(&link.command, "-lm");
  FileContents executable = run_step(toolchain, &link);
  if (!executable.bytes) fail_to_link(program, &link, has_users_inputs);
  return executable;
}
