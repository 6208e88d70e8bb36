// The commands of a build, and what to say when one fails. Steps that read the user's C files or
// libraries are always run, since we cannot know all that they depend on.
#include "driver/toolchain/native.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/settings/settings.h"
#include "driver/system/cleanup.h"
#include "driver/system/environment.h"
#include "driver/system/failure.h"
#include "driver/system/text.h"
#include "driver/toolchain/own_collector.h"
#include "driver/toolchain/runtime_source.h"
#include "driver/toolchain/steps.h"
#include "driver/toolchain/wasm_spill.h"

// The user's flags come after ours, so that they can override them.
static Step compile_step(const Toolchain *toolchain, const char *name, Words flags) {
  Step step = {.output = temporary_path(TEXT("%s.o", name)),
               .depfile = temporary_path(TEXT("%s.d", name))};
  words_add_array(&step.command, toolchain->compiler.items);
  WORDS_ADD(&step.command, "-c", "-o", step.output);
  words_add_array(&step.command, flags.items);
  words_add_array(&step.command, toolchain->collector_flags.items);
  words_add_array(&step.command, toolchain->compile_flags.items);
  if (!toolchain->is_tcc) WORDS_ADD(&step.command, "-MT", "object");
  WORDS_ADD(&step.command, "-MF", step.depfile);
  return step;
}

static Step our_step(const Toolchain *usual, const char *name, const Unit *unit) {
  Toolchain chosen = toolchain_for(usual, unit->effort);
  const Toolchain *toolchain = &chosen;
  Step step = compile_step(toolchain, name, toolchain_flags(toolchain, unit->effort));
  step.title = "C compiler: program";
  step.source = temporary_path(TEXT("%s.c", name));
  step.code = buffer_contents(&unit->text);
  step.is_cacheable = true;
  key_add_text(&step.key, name);
  key_add_stamp(&step.key, step.command.items[0]);
  words_add_array(&step.command, words_split(REQUIRED_C_FLAGS).items);
  bool is_tcc = toolchain->is_tcc;
  // tcc does not know that a function may never return.
  WORDS_ADD(&step.command, is_tcc ? "-w" : "-fno-stack-protector", "-MD", is_tcc ? "-I" : "-iquote",
            runtime_folder(), step.source);
  if (settings.debug_information)
    words_add(&step.command, TEXT("-fdebug-prefix-map=%s=.", temporary_folder()));
  return step;
}

static Step runtime_step(const Toolchain *toolchain) {
  Step step = our_step(toolchain, "runtime", &(Unit){runtime_unit(), EFFORT_FULL});
  step.title = "C compiler: runtime";
  // The linker then drops the parts of the runtime that a program does not use.
  WORDS_ADD(&step.command, "-ffunction-sections", "-fdata-sections");
  return step;
}

static Step collector_step(const Toolchain *toolchain) {
  Step step = compile_step(toolchain, "collector", words_split("-O2"));
  step.title = "C compiler: collector";
  step.source = temporary_path("collector.c");
  step.code = own_collector_unit();
  step.is_cacheable = true;
  words_add_array(&step.command, own_collector_unit_flags(&toolchain->target).items);
  WORDS_ADD(&step.command, "-MD", step.source);
  if (settings.debug_information) words_add(&step.command, "-g0");
  return step;
}

// An object holds the name of its source, so that name must not depend on the other units. It must
// not be that of a file of the runtime either, which is included from the same folder.
static const char *unit_name(Units units, const Unit *unit) {
  if (units.count == 1) return "cp-program";
  CacheKey key = {0};
  key_add(&key, buffer_contents(&unit->text));
  return TEXT("cp-program-%016" PRIx64, key.low);
}

static Step users_step(const Toolchain *toolchain, const char *path, uint32_t number) {
  Step step = compile_step(toolchain, TEXT("input%u", number),
                           words_split(toolchain_level(toolchain, settings_optimise())));
  step.title = "C compiler: other files";
  WORDS_ADD(&step.command, toolchain->is_tcc ? "-MD" : "-MMD", path_as_operand(path));
  return step;
}

static void compile(const Toolchain *toolchain, Steps steps) {
  const Step *failed = run_steps(toolchain, steps);
  if (!failed) return;
  fputs(failed->complaint, stderr);
  if (!failed->source)
    fail(STATUS_REJECTED, "cannot compile '%s'", words_last(failed->command, NULL));
  if (environment_value("CFLAGS"))
    fputs("cpc: note: CFLAGS is set, and may be the cause\n", stderr);
  fail_with_bug("the C compiler '%s' failed on the generated C in %s (%s)", toolchain->name,
                path_name(failed->source), failed->ending);
}

// As GNU ld, gold, lld and tcc say it.
static bool says_undefined(const char *complaint, const char *name) {
  return strstr(complaint, TEXT("undefined reference to `%s'", name)) ||
         strstr(complaint, TEXT("undefined reference to '%s'", name)) ||
         strstr(complaint, TEXT("undefined symbol: %s\n", name)) ||
         strstr(complaint, TEXT("undefined symbol '%s'", name));
}

static const Term *find_unlinked_call(const Term *term, const char *complaint) {
  if (term->kind == TERM_FOREIGN && says_undefined(complaint, term->foreign->name)) return term;
  const Term *found = term->body ? find_unlinked_call(term->body, complaint) : NULL;
  for (uint32_t i = 0; i < term->operands.count && !found; i++)
    found = find_unlinked_call(term->operands.items[i], complaint);
  return found;
}

// The C may have come from the cache, so the program is read again to find the place of the fault.
static _Noreturn void fail_to_link(const char *source, const Step *link, bool has_users_inputs) {
  SessionOptions options = session_options();
  const Term *program = session_compile_file(session_new(driver_arena, &options), source);
  const Term *call = program ? find_unlinked_call(program, link->complaint) : NULL;
  if (call && call->span.source) {
    Diagnostic error = {.span = call->span,
                        .message = TEXT("the C function `%s` is not defined", call->foreign->name)};
    Note help = {NOTE_HELP, .text = "give cpc the C file or object that defines it, or -lLIBRARY"};
    VECTOR_PUSH(driver_arena, &error.notes, help);
    print_diagnostic(&error);
    exit(STATUS_REJECTED);
  }
  fputs(link->complaint, stderr);
  if (has_users_inputs) fail(STATUS_USAGE, "cannot link the program");
  fail_with_bug("the linker failed on the generated code (%s)", link->ending);
}

bool is_native_input(const char *path) {
  return text_ends_with(path, ".c") || text_ends_with(path, ".o") || text_ends_with(path, ".a") ||
         text_ends_with(path, ".so");
}

static void add_libraries(const Toolchain *toolchain, Words *command) {
  VECTOR_EACH (const char *, folder, settings.library_folders)
    words_add(command, TEXT("-L%s", *folder));
  words_add_array(command, toolchain->link_flags.items);
  VECTOR_EACH (const char *, name, settings.libraries) words_add(command, TEXT("-l%s", *name));
  words_add_array(command, toolchain->collector_libraries.items);
  words_add(command, "-lm");
}

// `objects` are the outputs of `compiled`, and the user's objects and libraries.
static FileContents link_program(const Toolchain *toolchain, const char *source, Steps compiled,
                                 Words objects, bool has_natives) {
  bool has_users_inputs = has_natives || settings.libraries.count || settings.collector_prefix ||
                          settings.library_folders.count || environment_value("LDFLAGS");
  Step link = {.title = "linker",
               .output = temporary_path(TEXT("program%s", toolchain->target.suffix)),
               .is_cacheable = !has_users_inputs && !settings.is_static};
  VECTOR_EACH (Step, step, compiled) key_add(&link.key, step->result);
  words_add_array(&link.command, toolchain->compiler.items);
  words_add_array(&link.command, toolchain->compile_flags.items);
  WORDS_ADD(&link.command, "-o", link.output);
  if (!toolchain->is_tcc) words_add(&link.command, "-Wl,--gc-sections");
  // An object of tcc's does not say that it needs no executable stack.
  VECTOR_EACH (Step, step, compiled)
    if (!text_equals(step->command.items[0], toolchain->compiler.items[0]))
      words_add(&link.command, "-Wl,-z,noexecstack");
  words_add_array(&link.command, objects.items);
  add_libraries(toolchain, &link.command);
  if (run_steps(toolchain, (Steps){&link, 1, 1})) fail_to_link(source, &link, has_users_inputs);
  bool hides_pointers = toolchain->target.system == SYSTEM_WASI && toolchain->has_collector;
  return hides_pointers ? wasm_spill_pointers(link.result) : link.result;
}

static void add_step(Steps *steps, Words *objects, Step step) {
  VECTOR_PUSH(driver_arena, steps, step);
  words_add(objects, step.output);
}

FileContents native_build(const Toolchain *toolchain, const char *source, Units units,
                          Words natives, Words *inputs) {
  Steps steps = {0};
  Words objects = {0};
  // On WebAssembly, the collector takes its own variables for the first of all.
  if (toolchain->builds_collector) add_step(&steps, &objects, collector_step(toolchain));
  add_step(&steps, &objects, runtime_step(toolchain));
  VECTOR_EACH (Unit, unit, units)
    add_step(&steps, &objects, our_step(toolchain, unit_name(units, unit), unit));
  VECTOR_EACH (const char *, path, natives) {
    if (text_ends_with(*path, ".c"))
      add_step(&steps, &objects, users_step(toolchain, *path, steps.count));
    else
      words_add(&objects, path_as_operand(*path));
  }
  compile(toolchain, steps);
  words_add_array(inputs, natives.items);
  VECTOR_EACH (Step, step, steps) {
    if (step->source) continue;
    VECTOR_EACH (const char *, header, step->headers)
      if (!paths_are_one_file(*header, words_last(step->command, NULL))) words_add(inputs, *header);
  }
  return link_program(toolchain, source, steps, objects, natives.count);
}
