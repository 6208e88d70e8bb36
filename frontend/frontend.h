// Text to typed core: the only header that the driver needs.
//
//   Session *session = session_new(&arena, &options);
//   Term *program = session_compile_file(session, "main.cp");
//   VECTOR_EACH (Diagnostic *, each, session->diagnostics) diagnostic_render(&text, *each, false);
//
// The front end recurses over the program, so it needs a stack of FRONTEND_STACK_SIZE bytes to
// reach its limits.
#ifndef CPC_FRONTEND_FRONTEND_H
#define CPC_FRONTEND_FRONTEND_H

#include "core/term.h"
#include "frontend/report/diagnostic.h"

#define FRONTEND_STACK_SIZE ((size_t)512 << 20)

// The bytes of a file as they are stored, in any encoding that CP accepts.
typedef struct FileContents {
  const char *bytes;
  size_t length;
  int error; // 0, or the errno that kept it from being read
} FileContents;

// Reads from the file system, into the arena.
FileContents file_read(Arena *arena, const char *path);

typedef struct SessionOptions {
  const char *const *include_folders; // searched in order, ending in NULL; may itself be NULL
  const char *standard_folder;        // the standard library; may be NULL
  // Stands in for file_read if set, so that an editor can supply text that is not saved yet.
  FileContents (*read_file)(void *context, Arena *arena, const char *path);
  void *context;
  bool record_occurrences;  // fill in Session.occurrences
  bool allows_redefinition; // a top-level name may be defined again, as at a prompt
} SessionOptions;

typedef enum OccurrenceKind {
  OCCURRENCE_TERM,
  OCCURRENCE_TYPE,
  OCCURRENCE_LABEL,
  OCCURRENCE_LIBRARY,
} OccurrenceKind;

// A name in the source, and what it turned out to mean.
typedef struct Occurrence {
  OccurrenceKind kind;
  const Symbol *name;
  Span span;
  Span definition;  // `span` itself where the name is bound; nowhere if it is not known
  const Type *type; // of the term or field, or the type that is named; NULL for a library
} Occurrence;

// One program with its libraries. All of its memory is in the arena, so it ends with the arena.
typedef struct Session {
  Arena *arena;
  SymbolTable symbols;
  TypeTable *types;
  SessionOptions options;
  Diagnostics diagnostics; // errors and warnings, in the order of the program
  uint32_t error_count;
  int read_error;                  // the errno, if the program's own file could not be read
  VECTOR(const char *) files_read; // the program and then its libraries, each once
  VECTOR(Occurrence) occurrences;  // also for the parts of a rejected program that made sense
  struct Elaborator *elaborator;   // the definitions so far
} Session;

// The strings in the options must last as long as the session.
Session *session_new(Arena *arena, const SessionOptions *options);

// The closed core term of a program, with no effects marked yet. NULL if it has an error, or if the
// file cannot be read: that sets `read_error` and gives no diagnostic.
Term *session_compile_file(Session *session, const char *path);

// The same for bytes that stand for the file at `path`.
Term *session_compile_text(Session *session, const char *path, const char *bytes, size_t length);

// A type as the user would write it, with the aliases that are in scope at the end of the program.
const char *session_show_type(Session *session, const Type *type);

#endif
