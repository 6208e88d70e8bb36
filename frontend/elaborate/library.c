// The search path, and what `open m;` does.
#include "frontend/elaborate/library.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/assist/cursor.h"
#include "frontend/elaborate/items.h"
#include "frontend/explain/unknown_name.h"
#include "frontend/report/limits.h"
#include "frontend/syntax/decode.h"
#include "frontend/syntax/parser.h"

static const char extension[] = ".lib";

FileContents session_read(Session *session, const char *path) {
  const SessionOptions *options = &session->options;
  return options->read_file ? options->read_file(options->context, session->arena, path)
                            : file_read(session->arena, path);
}

// Folders are written so that a file's name can follow: empty, or with a `/` at the end.
static const char *folder_of(Arena *arena, const char *path) {
  const char *slash = strrchr(path, '/');
  return arena_string(arena, path, slash ? (size_t)(slash + 1 - path) : 0);
}

static const char *as_folder(Arena *arena, const char *path) {
  return !*path || path[strlen(path) - 1] == '/' ? path : format_text(arena, "%s/", path);
}

static const char *real_path(Arena *arena, const char *path) {
  char *real = realpath(*path ? path : ".", NULL);
  const char *copy = real ? arena_string(arena, real, strlen(real)) : path;
  free(real);
  return copy;
}

static Texts search_path(Elaborator *elaborator, const Source *from) {
  Arena *arena = elaborator->arena;
  const SessionOptions *options = &elaborator->session->options;
  Texts folders = {0};
  VECTOR_PUSH(arena, &folders, folder_of(arena, from->path));
  if (elaborator->library && elaborator->library->is_standard) return folders;
  for (const char *const *folder = options->include_folders; folder && *folder; folder++)
    VECTOR_PUSH(arena, &folders, as_folder(arena, *folder));
  if (options->standard_folder)
    VECTOR_PUSH(arena, &folders, as_folder(arena, options->standard_folder));
  return folders;
}

static bool is_standard_folder(Elaborator *elaborator, const char *folder) {
  Arena *arena = elaborator->arena;
  const char *standard = elaborator->session->options.standard_folder;
  return standard &&
         strcmp(real_path(arena, folder), real_path(arena, as_folder(arena, standard))) == 0;
}

// Opening

static void make_visible(Elaborator *elaborator, Library *library) {
  Libraries *visible = &elaborator->scope.top_level->standard;
  VECTOR_EACH (Library *, each, *visible)
    if (*each == library) return;
  VECTOR_PUSH(elaborator->arena, visible, library);
  VECTOR_EACH (Library *, each, library->names.standard) make_visible(elaborator, *each);
}

static void report_cycle(Elaborator *elaborator, Name name, const Library *library) {
  const char *chain = format_text(elaborator->arena, "`%s`", library->name->text);
  for (const Library *each = elaborator->library; each != library; each = each->opener)
    chain = format_text(elaborator->arena, "`%s`, which opens %s", each->name->text, chain);
  report_error(elaborator->session, name.span, "libraries cannot open each other in a cycle");
  report_note(elaborator->session, "`%s` opens %s", library->name->text, chain);
}

static void read_library(Elaborator *elaborator, Library *library) {
  Namespace *outer = elaborator->scope.top_level;
  if (library->is_standard) elaborator->scope.top_level = &library->names;
  uint32_t first = elaborator->scope.top_level->all.count;
  elaborator->library = library;
  elaborate_file(elaborator, library->source);
  hide_private_names(elaborator, library, first);
  elaborator->library = library->opener;
  elaborator->scope.top_level = outer;
}

static Library *load(Elaborator *elaborator, Name name, const char *folder, const char *path,
                     FileContents contents) {
  Session *session = elaborator->session;
  const char *identity = real_path(elaborator->arena, path);
  VECTOR_EACH (Library *, known, elaborator->libraries) {
    if (strcmp((*known)->identity, identity) != 0) continue;
    if ((*known)->is_finished) return *known;
    report_cycle(elaborator, name, *known);
    return NULL;
  }
  uint32_t depth = elaborator->library ? elaborator->library->depth + 1 : 0;
  if (depth == LIMIT_LIBRARY_DEPTH) {
    report_error(session, name.span, "libraries open each other too deeply: the limit is %d levels",
                 LIMIT_LIBRARY_DEPTH);
    return NULL;
  }
  Library *library =
      SYNTAX_NEW(elaborator->arena, Library, .name = name.symbol, .identity = identity,
                 .source = decode_source(session, path, contents.bytes, contents.length),
                 .is_standard = is_standard_folder(elaborator, folder),
                 .opener = elaborator->library, .depth = depth);
  VECTOR_PUSH(elaborator->arena, &elaborator->libraries, library);
  VECTOR_PUSH(elaborator->arena, &session->files_read, path);
  if (library->source) read_library(elaborator, library);
  library->is_finished = true;
  return library;
}

static Library *find_library(Elaborator *elaborator, Name name) {
  Texts folders = search_path(elaborator, name.span.source);
  VECTOR_EACH (const char *, folder, folders) {
    const char *path =
        format_text(elaborator->arena, "%s%s%s", *folder, name.symbol->text, extension);
    FileContents contents = session_read(elaborator->session, path);
    if (!contents.error) return load(elaborator, name, *folder, path, contents);
    if (contents.error == ENOENT || contents.error == ENOTDIR || contents.error == EISDIR) continue;
    report_error(elaborator->session, name.span, "cannot read %s: %s", path,
                 strerror(contents.error));
    return NULL;
  }
  report_unknown_library(elaborator, name);
  return NULL;
}

void open_library(Elaborator *elaborator, Name name) {
  complete_library(elaborator, name);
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

// What messages need to know about libraries that are not open

static int compare_names(const void *first, const void *second) {
  return strcmp((*(const Symbol *const *)first)->text, (*(const Symbol *const *)second)->text);
}

static void add_libraries_in(Elaborator *elaborator, Symbols *names, const char *folder) {
  DIR *directory = opendir(*folder ? folder : ".");
  if (!directory) return;
  uint32_t first = names->count;
  for (const struct dirent *entry = NULL; (entry = readdir(directory));) {
    const char *dot = strrchr(entry->d_name, '.');
    if (dot && dot != entry->d_name && strcmp(dot, extension) == 0)
      VECTOR_PUSH(elaborator->arena, names,
                  symbol_intern(&elaborator->session->symbols, entry->d_name,
                                (size_t)(dot - entry->d_name)));
  }
  closedir(directory);
  if (names->count > first)
    qsort(names->items + first, names->count - first, sizeof *names->items, compare_names);
}

Symbols available_libraries(Elaborator *elaborator, const Source *from) {
  Symbols names = {0};
  Texts folders = search_path(elaborator, from);
  VECTOR_EACH (const char *, folder, folders) add_libraries_in(elaborator, &names, *folder);
  return names;
}

static void index_standard_library(Elaborator *elaborator, const char *folder,
                                   const Symbol *library) {
  Session *session = elaborator->session;
  const char *path = format_text(elaborator->arena, "%s%s%s", folder, library->text, extension);
  FileContents contents = session_read(session, path);
  ReportMark mark = report_mark(session);
  const Source *source =
      contents.error ? NULL : decode_source(session, path, contents.bytes, contents.length);
  Items items = source ? parse(session, source) : (Items){0};
  report_rewind(session, mark);
  VECTOR_EACH (Item, item, items) {
    if (item->kind == ITEM_OPEN || item->is_private || !item->name.symbol) continue;
    void **place =
        map_place(elaborator->arena, &elaborator->standard_names, MAP_KEY(item->name.symbol));
    if (!*place) *place = ARENA_NEW(elaborator->arena, Symbols);
    VECTOR_PUSH(elaborator->arena, (Symbols *)*place, library);
  }
}

Symbols standard_libraries_with(Elaborator *elaborator, const Symbol *name) {
  const char *folder = elaborator->session->options.standard_folder;
  if (folder && !elaborator->has_read_standard_names) {
    folder = as_folder(elaborator->arena, folder);
    Symbols libraries = {0};
    add_libraries_in(elaborator, &libraries, folder);
    VECTOR_EACH (const Symbol *, library, libraries)
      index_standard_library(elaborator, folder, *library);
    elaborator->has_read_standard_names = true;
  }
  const Symbols *found = map_get(&elaborator->standard_names, MAP_KEY(name));
  return found ? *found : (Symbols){0};
}
