// Finds the compiler from --cc, CC and --target. Nothing is tried out beforehand, so a build that
// succeeds pays for no probes.
#include "driver/toolchain/toolchain.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "driver/settings/settings.h"
#include "driver/system/cleanup.h"
#include "driver/system/environment.h"
#include "driver/system/failure.h"
#include "driver/system/process.h"
#include "driver/system/text.h"
#include "driver/toolchain/own_collector.h"

// A compiler is a path, which may have spaces, or a command such as `ccache gcc`. Empty if absent.
static Words find_command(const char *name) {
  Words command = {0};
  if (find_program(name))
    words_add(&command, name);
  else
    command = words_split(name);
  if (command.count) command.items[0] = find_program(command.items[0]);
  return command.count && command.items[0] ? command : (Words){0};
}

static const char *ask_compiler(Words compiler, const char *question) {
  Process process = {.is_tool = true};
  words_add_array(&process.command, compiler.items);
  words_add(&process.command, question);
  ProcessResult result = process_run(driver_arena, &process);
  return buffer_text(&result.output);
}

static const char *real_name(const char *program) {
  const char *found = find_program(program), *path = found ? path_resolve(found) : NULL;
  return path ? path_name(path) : "";
}

// The name usually tells, which spares a cached run from starting the compiler at all.
static bool is_clang(Words compiler) {
  static const char *asked, *version = "";
  const char *name = real_name(compiler.items[0]);
  if (strstr(name, "clang") || strstr(name, "gcc")) return strstr(name, "clang");
  if (asked != compiler.items[0]) version = ask_compiler(compiler, "--version");
  asked = compiler.items[0];
  return strstr(version, "clang");
}

static bool names_tcc(Words compiler) {
  VECTOR_EACH (const char *, word, compiler)
    if (text_equals(real_name(*word), "tcc")) return true;
  return false;
}

// What is left of gcc's -O1 still keeps values in registers, forgets dead ones and makes tail calls
// into jumps, and costs no more than its -O0.
static const char fewest_passes[] =
    "-O1 -fno-tree-pta -fno-tree-dominator-opts -fno-tree-fre -fno-tree-ccp -fno-tree-bit-ccp "
    "-fno-tree-dse -fno-dse -fno-tree-sra -fno-tree-reassoc -fno-tree-forwprop -fno-tree-sink "
    "-fno-tree-slsr -fno-tree-ch -fno-tree-loop-optimize -fno-ipa-pure-const -fno-ipa-reference "
    "-fno-ipa-profile -fno-if-conversion -fno-if-conversion2 -fno-forward-propagate "
    "-fno-cprop-registers -fno-compare-elim -fno-move-loop-invariants -fno-shrink-wrap "
    "-fno-tree-copy-prop -fno-ssa-phiopt -fno-tree-phiprop -fno-thread-jumps "
    "-fno-split-wide-types -fno-branch-count-reg -fno-combine-stack-adjustments "
    "-fno-tree-builtin-call-dce -fno-inline-functions-called-once -fno-tree-dce -fno-dce "
    "-fno-guess-branch-probability -fno-reorder-blocks -fira-region=one "
    "-ftrack-macro-expansion=0";

// Below -O2, clang makes no tail call into a jump.
const char *toolchain_level(const Toolchain *toolchain, bool optimise) {
  return optimise || toolchain->is_tcc || is_clang(toolchain->compiler) ? "-O2" : "-O1";
}

Words toolchain_flags(const Toolchain *toolchain, Effort effort) {
  const char *level = toolchain_level(toolchain, effort == EFFORT_FULL);
  Words flags = words_split(text_equals(level, "-O1") ? fewest_passes : level);
  if (effort == EFFORT_LEAST) words_add(&flags, "-fno-inline");
  return flags;
}

// clang makes code for any target when it is told to, and gcc only for its own.
static bool aim_at(const Target *target, Toolchain *toolchain) {
  if (toolchain->is_tcc) return false;
  if (is_clang(toolchain->compiler)) {
    words_add(&toolchain->compiler, TEXT("--target=%s", target->triple));
    return true;
  }
  const char *machine = ask_compiler(toolchain->compiler, "-dumpmachine");
  return !strchr(machine, '-') || target_matches(target, machine);
}

static const char *install_advice(const Target *target) {
  if (!target->compiler_packages) return "check the triple, --cc and --sysroot";
  return TEXT("install %s", target->compiler_packages);
}

static bool try_compiler(Toolchain *toolchain, const char *name) {
  toolchain->name = name;
  toolchain->compiler = find_command(name);
  toolchain->is_tcc = names_tcc(toolchain->compiler);
  return toolchain->compiler.count;
}

static const char *given_compiler(void) {
  return words_last(settings.compilers, environment_value("CC"));
}

// tcc's objects are known to link with gcc's only on x86-64. It is used only where the user has
// asked nothing of the C compiler.
static Words find_quick_compiler(const Target *target) {
#ifdef __x86_64__
  if (!target->triple && !given_compiler() && !settings.sysroot && !settings.debug_information &&
      !environment_value("CFLAGS"))
    return find_command("tcc");
#endif
  (void)target;
  return (Words){0};
}

Platform platform_chosen(const Target *target) {
  const char *given = given_compiler();
  return (Platform){.register_arguments = target->register_arguments,
                    .is_naive = !target->triple && names_tcc(find_command(given ? given : "cc"))};
}

Platform platform_for_building(const Target *target) {
  Platform platform = platform_chosen(target);
  platform.has_naive_compiler = find_quick_compiler(target).count;
  return platform;
}

Toolchain toolchain_for(const Toolchain *toolchain, Effort effort) {
  if (effort != EFFORT_NONE || toolchain->is_tcc) return *toolchain;
  Toolchain quick = *toolchain;
  quick.compiler = find_quick_compiler(&toolchain->target);
  quick.is_tcc = true;
  return quick;
}

static void find_compiler(Toolchain *toolchain) {
  const Target *target = &toolchain->target;
  const char *given = given_compiler();
  if (given) {
    if (!try_compiler(toolchain, given))
      fail(STATUS_USAGE, "cannot find the C compiler '%s'%s", given,
           settings.compilers.count ? "" : ", which CC names");
    if (!target->triple || aim_at(target, toolchain)) return;
    // CC may well be meant for the host, so only --cc is held to the target.
    if (settings.compilers.count)
      fail(STATUS_USAGE, "the C compiler '%s' does not build for %s", given, target->triple);
  }
  if (!target->triple) {
    if (try_compiler(toolchain, "cc") || try_compiler(toolchain, "gcc") ||
        try_compiler(toolchain, "clang"))
      return;
    fail(STATUS_USAGE, "cannot find a C compiler: %s, or give --cc", install_advice(target));
  }
  if (try_compiler(toolchain, TEXT("%s-gcc", target->triple))) return;
  if (!try_compiler(toolchain, "clang"))
    fail(STATUS_USAGE, "cannot find a C compiler for %s: %s", target->triple,
         install_advice(target));
  words_add(&toolchain->compiler, TEXT("--target=%s", target->triple));
}

bool wants_collector(const Target *target) {
  if (settings.collector) return text_equals(settings.collector, "boehm");
  return target->collector_package || settings.collector_prefix;
}

static void find_collector(Toolchain *toolchain) {
  toolchain->builds_collector = needs_own_collector(&toolchain->target, toolchain->compiler);
  toolchain->has_collector = toolchain->builds_collector || wants_collector(&toolchain->target);
  if (toolchain->builds_collector) {
    toolchain->collector_flags = own_collector_header_flags();
    return;
  }
  const char *prefix = settings.collector_prefix, *library = "-lgc";
  if (!toolchain->has_collector) {
    if (prefix) fail(STATUS_USAGE, "--gc-prefix cannot go with --gc=none");
    words_add(&toolchain->collector_flags, "-DCP_NO_GC");
    return;
  }
  if (prefix) {
    const char *root = path_resolve(prefix);
    if (!root || access(TEXT("%s/include/gc.h", root), R_OK) != 0)
      fail(STATUS_USAGE, "'%s' holds no Boehm GC: it has no include/gc.h", prefix);
    words_add(&toolchain->collector_flags, TEXT("-I%s/include", root));
    // An archive, where there is one, spares the executable from finding the prefix again.
    const char *archive = TEXT("%s/lib/libgc.a", root), *folder = path_folder(archive);
    words_add(&toolchain->collector_libraries, TEXT("-L%s", folder));
    if (access(archive, R_OK) == 0)
      library = archive;
    else if (toolchain->target.system == SYSTEM_UNIX)
      WORDS_ADD(&toolchain->collector_libraries, "-Xlinker", "-rpath", "-Xlinker", folder);
  }
  words_add(&toolchain->collector_libraries, library);
}

static CacheKey identify(Words compiler) {
  static const char *const variables[] = {"CPATH",         "C_INCLUDE_PATH",  "LIBRARY_PATH",
                                          "COMPILER_PATH", "GCC_EXEC_PREFIX", "LD_RUN_PATH"};
  CacheKey key = {0};
  key_add_text(&key, CPC_VERSION);
  VECTOR_EACH (const char *, word, compiler) {
    const char *program = find_program(*word);
    if (program) key_add_stamp(&key, program);
  }
  for (size_t i = 0; i < sizeof variables / sizeof *variables; i++)
    key_add_text(&key, environment_value(variables[i]));
  return key;
}

Toolchain toolchain_find(void) {
  Toolchain toolchain = {.target = target_chosen()};
  find_compiler(&toolchain);
  if (settings.sysroot) {
    if (!path_is_folder(settings.sysroot))
      fail(STATUS_USAGE, "the sysroot '%s' is not a folder", settings.sysroot);
    words_add(&toolchain.compiler, TEXT("--sysroot=%s", path_resolve(settings.sysroot)));
  }
  find_collector(&toolchain);
  words_add_array(&toolchain.compile_flags, toolchain.target.compile_flags.items);
  if (settings.debug_information) words_add(&toolchain.compile_flags, "-g");
  words_add_array(&toolchain.compile_flags, words_split(environment_value("CFLAGS")).items);
  words_add_array(&toolchain.link_flags, toolchain.target.link_flags.items);
  if (settings.is_static) words_add(&toolchain.link_flags, "-static");
  words_add_array(&toolchain.link_flags, words_split(environment_value("LDFLAGS")).items);
  toolchain.identity = identify(toolchain.compiler);
  return toolchain;
}

static const char empty_program[] = "#include <stdio.h>\nint main(void) { return 0; }\n";

// NULL if the program builds, or else the first thing that the compiler said.
static const char *probe(const Toolchain *toolchain, const char *code, bool with_collector) {
  const char *source = TEXT("%s/probe.c", temporary_folder());
  file_replace_or_fail(source, (FileContents){.bytes = code, .length = strlen(code)}, false);
  Process process = {.is_tool = true};
  words_add_array(&process.command, toolchain->compiler.items);
  words_add_array(&process.command, toolchain->compile_flags.items);
  if (with_collector) words_add_array(&process.command, toolchain->collector_flags.items);
  WORDS_ADD(&process.command, source, "-o", TEXT("%s/probe", temporary_folder()));
  words_add_array(&process.command, toolchain->link_flags.items);
  if (with_collector) words_add_array(&process.command, toolchain->collector_libraries.items);
  ProcessResult result = process_run(driver_arena, &process);
  if (result.status == 0) return NULL;
  if (!result.errors.length) return process_ending(driver_arena, &process, &result);
  const char *said = buffer_text(&result.errors);
  // The lines that say where a header was included come first.
  while (strchr(said, '\n') && (text_starts_with(said, "In file included") || *said == ' '))
    said = strchr(said, '\n') + 1;
  return arena_string(driver_arena, said, strcspn(said, "\n"));
}

static const char *collector_advice(const Target *target) {
  const char *package = target->collector_package;
  if (settings.collector_prefix) return "check --gc-prefix";
  if (!package) return "this cpc was installed without its source; give --gc-prefix or --gc=none";
  const char *colon = strchr(package, ':');
  return TEXT("install %s%s, or give --gc-prefix or --gc=none", package,
              colon ? TEXT(" (after dpkg --add-architecture %s)", colon + 1) : "");
}

static void fail_if_only_static_fails(const Toolchain *toolchain, const char *complaint) {
  Toolchain dynamic = *toolchain;
  dynamic.link_flags = (Words){0};
  VECTOR_EACH (const char *const, flag, toolchain->link_flags)
    if (!text_equals(*flag, "-static")) words_add(&dynamic.link_flags, *flag);
  if (probe(&dynamic, empty_program, false)) return;
  fail(STATUS_USAGE, "the C compiler '%s' cannot link statically: %s, or leave out --static (%s)",
       toolchain->name,
       toolchain->is_tcc ? "its linker cannot use this C library's archive; give --cc gcc"
                         : "install the static C library",
       complaint);
}

void toolchain_diagnose(const Toolchain *toolchain) {
  const Target *target = &toolchain->target;
  const char *machine = target->triple ? target->triple : "this machine";
  if (!toolchain->is_tcc &&
      text_starts_with(ask_compiler(toolchain->compiler, "--version"), "tcc "))
    fail(STATUS_USAGE, "the C compiler '%s' is tcc, which needs C of its own: give --cc tcc",
         toolchain->name);
  const char *complaint = probe(toolchain, empty_program, false);
  if (complaint && settings.is_static) fail_if_only_static_fails(toolchain, complaint);
  bool has_flags = environment_value("CFLAGS") || environment_value("LDFLAGS");
  if (complaint)
    fail(STATUS_USAGE,
         "cannot build for %s: %s%s (the C compiler '%s' fails even on an empty program, so this "
         "is no bug in cpc: %s)",
         machine, has_flags ? "check CFLAGS and LDFLAGS, or " : "", install_advice(target),
         toolchain->name, complaint);
  if (toolchain->has_collector && !toolchain->builds_collector &&
      probe(toolchain, "#include <gc.h>\nint main(void) { return !GC_malloc(1); }\n", true))
    fail(STATUS_USAGE, "cannot find Boehm GC for %s: %s", machine, collector_advice(target));
}
