// `cpc fmt`. A file that cannot be formatted is left as it is, and does not stop the others.
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "driver/settings/options.h"
#include "driver/stages/pipeline.h"
#include "driver/system/failure.h"
#include "driver/system/files.h"
#include "driver/system/text.h"
#include "frontend/format/format.h"
#include "frontend/report/limits.h"

extern const Command fmt_command;

static bool only_checks;

static ExitStatus worse(ExitStatus first, ExitStatus second) {
  return first > second ? first : second;
}

static ExitStatus cannot(const char *verb, const char *path, int error) {
  fprintf(stderr, "cpc: cannot %s '%s': %s\n", verb, path, strerror(error));
  return STATUS_USAGE;
}

// Stops a little past the limit, as file_read does.
static FileContents read_standard_input(Arena *arena) {
  Buffer text = {.arena = arena};
  char block[16384];
  while (!feof(stdin) && !ferror(stdin) && text.length <= LIMIT_SOURCE_BYTES)
    buffer_add(&text, block, fread(block, 1, sizeof block, stdin));
  return (FileContents){buffer_text(&text), text.length, ferror(stdin) ? errno : 0};
}

static ExitStatus format_in(Arena *arena, const char *path) {
  bool is_filter = text_equals(path, "-");
  const char *name = is_filter ? "<stdin>" : path;
  FileContents old = is_filter ? read_standard_input(arena) : file_read(arena, path);
  if (old.error) return cannot("read", name, old.error);
  Session *session = session_new(arena, &(SessionOptions){0});
  Formatted new = format_file(session, name, old);
  VECTOR_EACH (Diagnostic *, each, session->diagnostics) print_diagnostic(*each);
  if (new.outcome == FORMAT_REJECTED) return STATUS_REJECTED;
  if (new.outcome == FORMAT_UNSOUND) {
    fprintf(stderr,
            "cpc: '%s' is left as it is: the result would not read back the same, which is a bug "
            "in cpc\n",
            name);
    return STATUS_BUG;
  }
  FileContents contents = new.contents;
  if (is_filter && !only_checks) {
    fwrite(contents.bytes, 1, contents.length, stdout);
    return STATUS_OK;
  }
  if (contents.length == old.length && memcmp(contents.bytes, old.bytes, old.length) == 0)
    return STATUS_OK;
  if (only_checks) {
    puts(name);
    return STATUS_REJECTED;
  }
  int error = file_rewrite(path, contents);
  return error ? cannot("write", path, error) : STATUS_OK;
}

static ExitStatus format_one(const char *path) {
  Arena arena = checked_arena();
  ExitStatus status = format_in(&arena, path);
  arena_free(&arena);
  return status;
}

// What is hidden is skipped, and so are links, which may lead out of the folder.
static ExitStatus format_folder(const char *folder) {
  Words entries = folder_list(folder);
  if (errno) return cannot("read", folder, errno);
  ExitStatus status = STATUS_OK;
  VECTOR_EACH (const char *, entry, entries) {
    struct stat file;
    if (path_name(*entry)[0] == '.' || lstat(*entry, &file) != 0) continue;
    if (S_ISDIR(file.st_mode))
      status = worse(status, format_folder(*entry));
    else if (S_ISREG(file.st_mode) &&
             (text_ends_with(*entry, ".cp") || text_ends_with(*entry, ".lib")))
      status = worse(status, format_one(*entry));
  }
  return status;
}

static int format(const Arguments *arguments) {
  if (!arguments->operands.count) fail_usage(&fmt_command, "no file or folder given");
  ExitStatus status = STATUS_OK;
  VECTOR_EACH (const char *, path, arguments->operands) {
    bool is_folder = !text_equals(*path, "-") && path_is_folder(*path);
    status = worse(status, is_folder ? format_folder(*path) : format_one(*path));
  }
  return status;
}

const Command fmt_command = {
    .name = "fmt",
    .operands = "PATH...",
    .summary = "lay programs out in the one standard way",
    .description =
        "Formats each file, and each .cp or .lib file in each folder, in place. Only white\n"
        "space changes, and a file that does not parse is left as it is. The path `-`\n"
        "formats standard input to standard output.",
    .options =
        (const Option[]){
            {"--check", NULL, "change nothing; list the files that would change, and fail if any",
             .flag = &only_checks},
            {0},
        },
    .is_filter = true,
    .run = format,
};
