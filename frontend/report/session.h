// What one run of the front end is given, and what it has to report. frontend/frontend.h starts
// one.
#ifndef CPC_FRONTEND_SESSION_H
#define CPC_FRONTEND_SESSION_H

#include "core/term.h"
#include "frontend/report/diagnostic.h"
#include "frontend/report/dialect.h"

// The bytes of a file as they are stored, in any encoding that CP accepts.
typedef struct FileContents {
  const char *bytes;
  size_t length;
  int error; // 0, or the errno that kept it from being read
} FileContents;

// Reads from the file system, into the arena.
FileContents file_read(Arena *arena, const char *path);

typedef enum WarningMode { WARNINGS_ON, WARNINGS_OFF, WARNINGS_AS_ERRORS } WarningMode;

typedef struct SessionOptions {
  const char *const *include_folders; // searched in order, ending in NULL; may itself be NULL
  const char *standard_folder;        // the standard library; may be NULL
  // Stands in for file_read if set, so that an editor can supply text that is not saved yet.
  FileContents (*read_file)(void *context, Arena *arena, const char *path);
  void *context;
  WarningMode warnings;
  const Dialect *dialect;   // if NULL, each file's extension decides
  bool prints_raw;          // a result that is a string will be printed as it is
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
  const Dialect *dialect;  // of the file being read
  Diagnostics diagnostics; // errors and warnings, in the order of the program
  uint32_t error_count;
  int read_error;                  // the errno, if the program's own file could not be read
  VECTOR(const char *) files_read; // the program and then its libraries, each once
  VECTOR(Occurrence) occurrences;  // also for the parts of a rejected program that made sense
  struct Elaborator *elaborator;   // the definitions so far
} Session;

#endif
