// packaging/fetch-collector.sh lays the source out, and runtime/collector/port.h configures it.
#include "driver/toolchain/own_collector.h"

#include <string.h>

#include "driver/settings/settings.h"
#include "driver/system/process.h"
#include "driver/system/text.h"
#include "driver/toolchain/runtime_source.h"

const char *own_collector_folder(void) { return own_folder("collector"); }

// A compiler answers with the bare name if it finds no such file.
static bool finds_library(Words compiler) {
  Process process = {.is_tool = true};
  words_add_array(&process.command, compiler.items);
  words_add(&process.command,
            settings.is_static ? "-print-file-name=libgc.a" : "-print-file-name=libgc.so");
  ProcessResult result = process_run(driver_arena, &process);
  return strchr(buffer_text(&result.output), '/');
}

// The host is not asked, since cpc itself needs a collector there.
bool needs_own_collector(const Target *target, Words compiler) {
  if (!target->triple || settings.collector_prefix || text_equals(settings.collector, "none"))
    return false;
  return own_collector_folder() && !(target->collector_package && finds_library(compiler));
}

Words own_collector_header_flags(void) {
  Words flags = {0};
  const char *folder = own_collector_folder();
  WORDS_ADD(&flags, "-isystem", folder, "-isystem", TEXT("%s/gc", folder));
  return flags;
}

FileContents own_collector_unit(void) {
  static const char text[] = "#include <port.h>\n";
  return (FileContents){.bytes = text, .length = strlen(text)};
}

// Warnings and sanitizers that the user asks for are not meant for it.
Words own_collector_unit_flags(const Target *target) {
  Words flags = words_split("-std=gnu11 -w -fno-sanitize=all -fno-strict-aliasing "
                            "-ffunction-sections -fdata-sections");
  words_add(&flags, TEXT("-I%s/collector", runtime_folder()));
  if (target->system == SYSTEM_WASI)
    words_add(&flags, TEXT("-I%s/collector/wasi", runtime_folder()));
  return flags;
}
