// One run of the front end over a document and the files that belong with it. Open documents stand
// in for what is saved.
#ifndef CPC_DRIVER_LSP_ANALYSIS_H
#define CPC_DRIVER_LSP_ANALYSIS_H

#include "driver/lsp/server.h"
#include "frontend/assist/completion.h"
#include "frontend/assist/repair.h"

// A file that the front end asked for, whether it was there or not.
typedef struct SeenFile {
  const char *path, *identity;
  const Document *document; // NULL if it is not open
  const uint32_t *origins;  // if its text was repaired
} SeenFile;

// Text that stands in for a file, whether it is open or not.
typedef struct Substitute {
  const char *identity;
  FileContents contents;
} Substitute;

typedef VECTOR(Substitute) Substitutes;

typedef struct Analysis {
  // What to analyse
  const Server *server;
  Arena *arena;
  const Document *document;
  bool repairs;         // look at the nearest text that parses, which suits all but diagnostics
  const Cursor *cursor; // has the document's text, for a completion; may be NULL
  Substitutes substitutes;

  const char *start; // the path of the program, or of a library that is checked alone
  Session *session;
  VECTOR(SeenFile) files;
} Analysis;

void analyse(Analysis *analysis);

// The same from a given file, which need not lead to the document.
void analyse_from(Analysis *analysis, const char *path);

// With repairs, for a question.
Analysis *analyse_for(const Query *query, const Cursor *cursor);

// A file may also have been read only to find a suggestion in it.
bool was_checked(const Analysis *analysis, const SeenFile *file);

// An open program that was checked with the library, or NULL.
const Document *program_around(const Server *server, const Document *library);

// A span as the editor has it: in the document's own source if the file is open, and before any
// repair. The URI is NULL if the span is in no file.
typedef struct Location {
  const char *uri;
  Span span;
} Location;

Location locate(const Analysis *analysis, Span span);
json_t *location_json(Location location);

#endif
