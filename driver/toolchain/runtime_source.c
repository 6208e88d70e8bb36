// Lists the runtime's files, and for --standalone pastes in each one where it is first included.
#include "driver/toolchain/runtime_source.h"

#include <string.h>

#include "driver/system/failure.h"
#include "driver/system/text.h"
#include "driver/system/words.h"
#include "driver/toolchain/toolchain.h"
#include "support/map.h"

// With 32-bit offsets, a large file cannot be opened, and on some file systems no folder listed.
static const char all_of_the_library[] =
    "#ifndef _GNU_SOURCE\n#define _GNU_SOURCE\n#endif\n"
    "#ifndef _FILE_OFFSET_BITS\n#define _FILE_OFFSET_BITS 64\n#endif\n";

const char *runtime_folder(void) {
  const char *folder = own_folder("runtime");
  if (!folder)
    fail(STATUS_USAGE,
         "the installation is incomplete: '%s/" CPC_INSTALLED_DATA "/runtime' is missing",
         path_folder(own_program()));
  return folder;
}

static void include_folder(Buffer *unit, const char *prefix) {
  Words paths = folder_list(TEXT("%s/%s", runtime_folder(), prefix));
  VECTOR_EACH (const char *, path, paths)
    if (text_ends_with(*path, ".c"))
      buffer_format(unit, "#include \"%s%s\"\n", prefix, path_name(*path));
}

Buffer runtime_unit(void) {
  Buffer unit = {.arena = driver_arena};
  buffer_add_text(&unit, all_of_the_library);
  include_folder(&unit, "");
  include_folder(&unit, "library/");
  return unit;
}

static void paste(Buffer *output, FileContents text, Map *pasted) {
  static const char directive[] = "#include \"";
  const char *end = text.bytes + text.length;
  for (const char *line = text.bytes, *next; line < end; line = next) {
    next = memchr(line, '\n', end - line);
    next = next ? next + 1 : end;
    const char *name = line + strlen(directive);
    const char *quote = name < next ? memchr(name, '"', next - name) : NULL;
    if (!quote || !text_starts_with(line, directive)) {
      buffer_add(output, line, next - line);
      continue;
    }
    void **seen = map_place(driver_arena, pasted, name, quote - name);
    if (*seen) continue;
    *seen = output;
    const char *path = TEXT("%s/%.*s", runtime_folder(), (int)(quote - name), name);
    buffer_format(output, "\n// ---- %s\n\n", path_name(path));
    paste(output, file_read_or_fail(path), pasted);
  }
}

static bool defines_static(const char *code, const char *name) {
  static const char start[] = "\nstatic ";
  size_t length = strlen(name);
  for (const char *line = code; (line = strstr(line, start)); line++) {
    const char *end = line + 1 + strcspn(line + 1, "([=;\n");
    if (end[-1] == ' ') end--;
    if ((size_t)(end - line) > length && strchr(" *", *(end - length - 1)) &&
        strncmp(end - length, name, length) == 0)
      return true;
  }
  return false;
}

// In one file with the program, what is private to the runtime could be taken for a foreign
// function.
static void rename_private(Buffer *output, const Buffer *program, const Buffer *runtime) {
  static const char start[] = "CP_SYMBOL(\"";
  for (const char *text = buffer_text(program); (text = strstr(text, start));) {
    text += strlen(start);
    const char *name = arena_string(driver_arena, text, strcspn(text, "\""));
    if (defines_static(buffer_text(runtime), name))
      buffer_format(output, "#define %s cp_private_%s\n", name, name);
  }
}

Buffer standalone_unit(const Buffer *program, bool has_collector) {
  Buffer output = {.arena = driver_arena}, runtime = runtime_unit();
  buffer_format(&output,
                "// Made by cpc " CPC_VERSION ". Compile it with:\n"
                "//   cc -O2 " REQUIRED_C_FLAGS " FILE.c %s-lm\n%s\n",
                has_collector ? "-lgc " : "",
                has_collector ? "// With -DCP_NO_GC it needs no collector, and never frees.\n"
                              : "#define CP_NO_GC 1\n");
  Map pasted = {0};
  // The program comes before the system's headers, whose macros could be the names of its locals.
  buffer_add_text(&output, all_of_the_library);
  paste(&output, buffer_contents(program), &pasted);
  Buffer rest = {.arena = driver_arena};
  paste(&rest, buffer_contents(&runtime), &pasted);
  rename_private(&output, program, &rest);
  buffer_format(&output, "\n#line 1 \"runtime\"\n%s", buffer_text(&rest));
  return output;
}
