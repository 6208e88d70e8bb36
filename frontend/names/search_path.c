// The folders that `open` looks in, and the libraries that they hold.
#include "frontend/names/search_path.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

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

const char *real_path(Arena *arena, const char *path) {
#ifdef __wasi__
  char *real = NULL; // it has no realpath, and the playground has no links
#else
  char *real = realpath(*path ? path : ".", NULL);
#endif
  const char *copy = real ? arena_string(arena, real, strlen(real)) : path;
  free(real);
  return copy;
}

const char *library_path(Arena *arena, const char *folder, const Symbol *name) {
  return format_text(arena, "%s%s%s", folder, name->text, extension);
}

Texts search_path(Elaborator *elaborator, const Source *from) {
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

bool is_standard_folder(Elaborator *elaborator, const char *folder) {
  Arena *arena = elaborator->arena;
  const char *standard = elaborator->session->options.standard_folder;
  return standard &&
         strcmp(real_path(arena, folder), real_path(arena, as_folder(arena, standard))) == 0;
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
  const char *path = library_path(elaborator->arena, folder, library);
  FileContents contents = session_read(session, path);
  ReportMark mark = report_mark(session);
  const Source *source =
      contents.error ? NULL : decode_source(session, path, contents.bytes, contents.length);
  const Dialect *dialect = session->dialect;
  session->dialect = &dialects[DIALECT_TODAY];
  Items items = source ? parse(session, source) : (Items){0};
  session->dialect = dialect;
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
