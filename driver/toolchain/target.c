// Reads a triple as a processor and a system. One that is not listed here works too, given a
// compiler; the list only supplies flags and the names of packages.
#include "driver/toolchain/target.h"

#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "driver/settings/settings.h"
#include "driver/system/failure.h"
#include "driver/system/files.h"
#include "driver/system/text.h"

typedef struct Port {
  const char *triple, *debian_architecture, *qemu_name;
} Port;

static const Port linux_ports[] = {
    {"aarch64-linux-gnu", "arm64", "aarch64"},
    {"arm-linux-gnueabi", "armel", "arm"},
    {"arm-linux-gnueabihf", "armhf", "arm"},
    {"i686-linux-gnu", "i386", "i386"},
    {"mips64el-linux-gnuabi64", "mips64el", "mips64el"},
    {"powerpc64le-linux-gnu", "ppc64el", "ppc64le"},
    {"riscv64-linux-gnu", "riscv64", "riscv64"},
    {"s390x-linux-gnu", "s390x", "s390x"},
    {"x86_64-linux-gnu", "amd64", "x86_64"},
    {0},
};

static const char *processor_of(const char *triple) {
  return arena_string(driver_arena, triple, strcspn(triple, "-"));
}

static System system_of(const char *triple) {
  if (strstr(triple, "-wasi")) return SYSTEM_WASI;
  return strstr(triple, "-mingw") || strstr(triple, "-windows") ? SYSTEM_WINDOWS : SYSTEM_UNIX;
}

// Debian spells x86_64 as x86-64 in the names of packages.
static const char *package_spelling(const char *name) {
  return text_starts_with(name, "x86_64") ? TEXT("x86-64%s", name + strlen("x86_64")) : name;
}

static void describe_unix(Target *target) {
  const char *processor = processor_of(target->triple);
  const Port *port = linux_ports;
  while (port->triple && !text_equals(port->triple, target->triple)) port++;
  const char *architecture = port->debian_architecture;
  if (architecture)
    target->compiler_packages =
        TEXT("gcc-%s libc6-dev-%s-cross", package_spelling(target->triple), architecture);
  if (text_starts_with(processor, "arm") && !text_equals(processor, "arm64"))
    target->register_arguments = 2;
  if (text_equals(processor, "s390x")) target->register_arguments = 4;
  target->collector_package = architecture ? TEXT("libgc-dev:%s", architecture) : "libgc-dev";
  struct utsname host;
  if (uname(&host) != 0 || !text_equals(host.machine, processor)) {
    target->emulator = TEXT("qemu-%s", port->triple ? port->qemu_name : processor);
    target->emulator_package = "qemu-user";
  }
}

static void describe_wasi(Target *target) {
  target->suffix = ".wasm";
  target->compiler_packages = "clang lld wasi-libc libclang-rt-dev-wasm32";
  target->emulator = "node";
  target->emulator_package = "nodejs";
  WORDS_ADD(&target->compile_flags, "-mtail-call");
  // With the stack first, running off its end traps instead of overwriting the data.
  WORDS_ADD(&target->link_flags, "-Wl,--stack-first,-z,stack-size=268435456");
}

static void describe_windows(Target *target) {
  target->suffix = ".exe";
  target->register_arguments = 4;
  target->compiler_packages =
      TEXT("gcc-mingw-w64-%s-win32", package_spelling(processor_of(target->triple)));
  target->emulator = "wine";
  target->emulator_package = "wine wine64";
}

Target target_chosen(void) {
  const char *triple = settings.target;
  if (!triple)
    return (Target){
        .suffix = "", .compiler_packages = "gcc libc6-dev", .collector_package = "libgc-dev"};
  if (!strchr(triple, '-') || strpbrk(triple, "/ ") || triple[0] == '-')
    fail(STATUS_USAGE, "'%s' is not a target triple, such as aarch64-linux-gnu", triple);
  Target target = {.triple = triple, .system = system_of(triple), .suffix = ""};
  switch (target.system) {
  case SYSTEM_UNIX: describe_unix(&target); break;
  case SYSTEM_WASI: describe_wasi(&target); break;
  case SYSTEM_WINDOWS: describe_windows(&target); break;
  }
  // The x87 unit keeps extra precision, which would change the results of Doubles.
  if (text_equals(processor_of(triple), "i686"))
    WORDS_ADD(&target.compile_flags, "-msse2", "-mfpmath=sse");
  return target;
}

bool target_matches(const Target *target, const char *machine) {
  const char *wanted = processor_of(target->triple), *found = processor_of(machine);
  return system_of(machine) == target->system &&
         (text_starts_with(wanted, found) || text_starts_with(found, wanted));
}

// Where the target's C library is. Debian's packages for another architecture put it in the usual
// place, and without those there is the one that came with the cross compiler.
static const char *root_for_qemu(const char *triple) {
  if (settings.sysroot) return settings.sysroot;
  if (path_resolve(TEXT("/usr/lib/%s/libc.so.6", triple))) return NULL;
  return path_resolve(TEXT("/usr/%s", triple));
}

Words target_runner(const Target *target) {
  Words runner = words_split(settings.runner);
  if (runner.count) {
    runner.items[0] = find_program(runner.items[0]);
    if (!runner.items[0]) fail(STATUS_USAGE, "cannot find the runner '%s'", settings.runner);
    return runner;
  }
  if (!target->emulator) return runner;
  const char *emulator = find_program(target->emulator);
  if (!emulator)
    fail(STATUS_USAGE, "running a program for %s needs %s: install %s, or give --runner",
         target->triple, target->emulator, target->emulator_package);
  words_add(&runner, emulator);
  if (target->system == SYSTEM_WASI)
    WORDS_ADD(&runner, "--no-warnings", TEXT("%s/run-wasi.js", own_folder("runtime")));
  if (target->system == SYSTEM_WINDOWS) setenv("WINEDEBUG", "-all", 0);
  const char *root = target->system == SYSTEM_UNIX ? root_for_qemu(target->triple) : NULL;
  if (root) WORDS_ADD(&runner, "-L", root);
  return runner;
}
