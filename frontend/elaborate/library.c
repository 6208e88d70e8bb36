// What `open m;` does.
#include "frontend/elaborate/library.h"

#include <errno.h>
#include <string.h>

#include "frontend/elaborate/items.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/unknown_name.h"
#include "frontend/names/observer.h"
#include "frontend/names/search_path.h"
#include "frontend/report/limits.h"
#include "frontend/syntax/decode.h"

static void make_visible(Elaborator *elaborator, Library *library) {
  Libraries *visible = &elaborator->scope.top_level->standard;
  VECTOR_EACH (Library *, each, *visible)
    if (*each == library) return;
  VECTOR_PUSH(elaborator->arena, visible, library);
  VECTOR_EACH (Library *, each, library->names.standard) make_visible(elaborator, *each);
}

static void read_library(Elaborator *elaborator, Library *library) {
  Namespace *outer = elaborator->scope.top_level;
  if (library->is_standard) elaborator->scope.top_level = &library->names;
  uint32_t first = elaborator->scope.top_level->all.count;
  elaborator->library = library;
  const Dialect *dialect = elaborator->session->dialect;
  if (library->is_standard) elaborator->session->dialect = &dialects[DIALECT_TODAY];
  elaborate_file(elaborator, library->source);
  elaborator->session->dialect = dialect;
  hide_private_names(elaborator, library, first);
  elaborator->library = library->opener;
  elaborator->scope.top_level = outer;
}

// Where each `open` includes the text of its library, a few files can stand for a great many. So
// reading one again is charged for as repeated work.
static Library *include_again(Elaborator *elaborator, Name name, Library *library) {
  enum { STEPS_PER_FILE = 100 };
  if (!elaborator->session->dialect->includes_libraries || library->is_standard || !library->source)
    return library;
  uint64_t cost = 2 * (uint64_t)library->source->length + STEPS_PER_FILE;
  elaborator->steps_left -= cost < elaborator->steps_left ? cost : elaborator->steps_left;
  if (!descend(elaborator, name.span)) return library;
  library->opener = elaborator->library;
  library->is_finished = false;
  read_library(elaborator, library);
  library->is_finished = true;
  ascend(elaborator);
  return library;
}

static Library *load(Elaborator *elaborator, Name name, bool is_standard, const char *path,
                     FileContents contents) {
  Session *session = elaborator->session;
  const char *identity = real_path(elaborator->arena, path);
  VECTOR_EACH (Library *, known, elaborator->libraries) {
    if (strcmp((*known)->identity, identity) != 0) continue;
    if ((*known)->is_finished) return include_again(elaborator, name, *known);
    explain_library_cycle(elaborator, name, *known);
    return NULL;
  }
  uint32_t depth = elaborator->library ? elaborator->library->depth + 1 : 0;
  if (depth == LIMIT_LIBRARY_DEPTH) {
    report_excess(session, name.span, TOO_MANY_LIBRARIES);
    return NULL;
  }
  Library *library =
      SYNTAX_NEW(elaborator->arena, Library, .name = name.symbol, .identity = identity,
                 .source = decode_source(session, path, contents.bytes, contents.length),
                 .is_standard = is_standard, .opener = elaborator->library, .depth = depth);
  VECTOR_PUSH(elaborator->arena, &elaborator->libraries, library);
  VECTOR_PUSH(elaborator->arena, &session->files_read, path);
  if (library->source) read_library(elaborator, library);
  library->is_finished = true;
  // A type that was shown by its fields may be one of this library's collections.
  if (is_standard) elaborator->text_functions = (Map){0};
  return library;
}

static Library *find_library(Elaborator *elaborator, Name name) {
  Texts folders = search_path(elaborator, name.span.source);
  VECTOR_EACH (const char *, folder, folders) {
    const char *path = library_path(elaborator->arena, *folder, name.symbol);
    FileContents contents = session_read(elaborator->session, path);
    if (!contents.error)
      return load(elaborator, name, is_standard_folder(elaborator, *folder), path, contents);
    if (contents.error == ENOENT || contents.error == ENOTDIR || contents.error == EISDIR) continue;
    explain_unreadable(elaborator, name, path, contents.error);
    return NULL;
  }
  report_unknown_library(elaborator, name);
  return NULL;
}

void open_library(Elaborator *elaborator, Name name) {
  announce(elaborator, (LookUp){LOOK_UP_LIBRARY, .name = name});
  Library *library = find_library(elaborator, name);
  if (!library || !library->source) {
    elaborator->scope.top_level->is_incomplete = true;
    return;
  }
  if (library->is_standard) make_visible(elaborator, library);
  *map_place(elaborator->arena, &elaborator->scope.top_level->opened_by_name, MAP_KEY(library)) =
      library;
  report_occurrence(
      elaborator->session,
      (Occurrence){OCCURRENCE_LIBRARY, name.symbol, name.span, {library->source, 0, 0}, NULL});
}

const Library *read_builtins(Elaborator *elaborator, const Source *program) {
  Session *session = elaborator->session;
  const char *folder = session->options.standard_folder;
  const char *path = format_text(elaborator->arena, "%s/dialects/older.lib", folder ? folder : ".");
  Name name = {symbol_named(&session->symbols, "older"), {program, 0, 0}};
  FileContents contents = session_read(session, path);
  if (!contents.error) return load(elaborator, name, true, path, contents);
  explain_unreadable(elaborator, name, path, contents.error);
  return NULL;
}
